"""Periods that look like an abbreviation's or an initial's, in every language."""

import pytest

from preprocessor import analyze


def sentences(text, lang):
    return [sentence.text for sentence in analyze(text, lang).sentences]


@pytest.mark.parametrize(
    ("lang", "expected"),
    [
        ("en", ["He was fined by the SEC.", "Investors fled."]),
        ("en", ["She quoted Amartya Sen.", "Students listened."]),
        ("en", ["They met Texas Sen. Cruz and DR. Lee."]),
        ("ro", ["Dosarul a ajuns la DNA.", "Ancheta continuă."]),
        ("ro", ["Are cont la ING.", "Banca l-a sunat."]),
        ("ro", ["Am vorbit cu Alex.", "Mâine pleacă."]),
        ("ro", ["Au venit Dna. Pop și ing. Radu."]),
        ("de", ["Sie wohnt in einer WG.", "Miete zahlt sie kaum."]),
        ("de", ["Er liegt noch im OP.", "Ärzte sind bei ihm."]),
        ("de", ["Ich rede mit Dir.", "Morgen geht es los."]),
        ("de", ["Das ist der letzte Vers.", "Kinder mögen ihn."]),
        ("nl", ["Hij deed wat hij kon.", "Anna hielp mee."]),
        ("nl", ["Ze verhuisde naar de VS.", "Anna bleef hier."]),
        ("nl", ["Op zijn twintigste werd hij prof.", "Ajax kocht hem."]),
        ("nl", ["Hij zit in de WW.", "Werk is schaars."]),
        ("es", ["Tiene cuenta en ING.", "Muchos clientes se quejan."]),
        ("es", ["Lo firmó el Ing. Ruiz."]),
    ],
)
def test_a_word_or_acronym_is_no_abbreviation(lang, expected):
    assert sentences(" ".join(expected), lang) == expected


@pytest.mark.parametrize(
    ("lang", "expected"),
    [
        ("en", ["It dates from the reign of Charles I.", "Masons came from York."]),
        ("en", ["The bill was signed by James I. Miller."]),
        ("ro", ["Podul poartă numele regelui Ferdinand I.", "Inginerii l-au refăcut."]),
        ("ro", ["L-a jucat Constantin I. Nottara."]),
        ("de", ["Die Brücke baute Karl IV.", "Sie steht noch."]),
        ("nl", ["Het kanaal is van koning Willem I.", "Schepen varen er nog."]),
        ("es", ["Se fundó en el reinado de Carlos I.", "Pocos lo saben."]),
    ],
)
def test_a_monarchs_numeral_is_no_initial(lang, expected):
    assert sentences(" ".join(expected), lang) == expected


@pytest.mark.parametrize(
    ("lang", "expected"),
    [
        ("en", ["Hale & Co. LLC is hiring.", "Apply soon."]),
        ("ro", ["Firma Pop & Co. SRL angajează.", "Salariile sunt bune."]),
        ("de", ["Die Lang AG & Co. KGaA wächst.", "Sie sucht Personal."]),
        ("nl", ["Smit & Co. BV groeit.", "Er komt een filiaal."]),
        ("es", ["Ruiz y Cía. SA crece.", "Busca personal."]),
    ],
)
def test_a_company_name_goes_on_to_its_legal_form(lang, expected):
    assert sentences(" ".join(expected), lang) == expected
