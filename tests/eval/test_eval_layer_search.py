import yalin
from yalin_eval import Dataset
from yalin_eval.layer_search import is_held_out, weighted


def test_the_weights_follow_the_tuning_queries_alone():
    by_name = {layer.name: layer for layer in yalin.layers()}
    tuning, held_out = (next(q for q in "abcdef" if is_held_out(q) == it) for it in (False, True))
    documents = {"ordered": "çocuk kitabı masa masa", "repeated": "kitap kitap çocuk çocuk"}
    documents["other"] = "bahçe kapı duvar çatı"

    def weight_of_pairs(wanted, unwanted):
        queries = dict.fromkeys([tuning, held_out], "çocuk kitapları")
        data = Dataset("tiny", documents, queries, {tuning: {wanted: 1}, held_out: {unwanted: 1}})
        return weighted([by_name["stem"], by_name["pairs"]], [data])[1].weight

    assert weight_of_pairs("ordered", "repeated") > weight_of_pairs("repeated", "ordered")
