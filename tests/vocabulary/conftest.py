import pytest

import yalin

SHOP = {
    "Tam Yağlı Süt 1 L": 12,
    "Şut Futbol Topu": 1,
    "Köy Yumurtası 10'lu": 6,
    "Yumurta Fırçası": 1,
    "Burgu Makarna 500 G": 8,
    "Fiyonk Makrna": 1,
    "Kaşar Peyniri": 7,
    "Siyah Zeytin": 5,
    "Çamaşır Suyu": 6,
    "Bulaşık Deterjanı": 5,
    "Coca-Cola Şekersiz": 3,
    "Jelibon Kola": 4,
    "Cam Bezi": 3,
    "Çam Balı": 4,
    "Domates Salçası": 9,
    "Domalan Mantarı": 1,
    "Un Do Tre Ravioli": 1,
    "Kedi Maması": 6,
    "Bebek Arabası": 2,
    "Havuz Terliği": 2,
    "Havuç Suyu": 5,
    "Şarj Kablosu B12X": 2,
    "Sarelle Fındık Ezmesi": 1,
    "L'Oréal Şampuan": 2,
}


@pytest.fixture(scope="session")
def products():
    return [name for name, copies in SHOP.items() for _ in range(copies)]


@pytest.fixture(scope="session")
def shop(products):
    return yalin.Vocabulary(products)
