"""yalin.sort_key against ICU, which the server brings along."""

import random

import pytest
from postgres_samples import value

from yalin import sort_key
from yalin.wordlist import common_words

pytestmark = pytest.mark.slow

LETTERS = {
    "tr": "aâbcçdefgğhıiîjklmnoöpqrsştuûüvwxyzIİÂÇĞÖŞÜAZéèñäßø",
    # ICU puts w last, as a foreign letter; our alphabet has it after v.
    "az": "abcçdeəfgğhxıijkqlmnoöprsştuüvyzIİƏXQ",
    "tk": "abcçdeäfghijžklmnňoöpqrsştuüvwxyýzIÄŽŇÝ",
}


@pytest.mark.parametrize("language", LETTERS)
def test_the_order_is_icus(newest, language):
    if not newest.has_icu:
        pytest.skip("this PostgreSQL was built without ICU")
    chance, characters = random.Random(1), LETTERS[language] + " -.,'’&/(%+₺$019"
    texts = {"".join(chance.choices(characters, k=chance.randint(1, 4))) for _ in range(5000)}
    if language == "tr":
        texts.update(list(common_words())[::10])
    with newest.connect() as db:
        statement = (
            f'SELECT array_agg(t ORDER BY t COLLATE "{language}-x-icu") FROM unnest(%s::text[]) t'
        )
        assert sorted(texts, key=lambda text: sort_key(text, language)) == value(
            db, statement, list(texts)
        )
