from fractions import Fraction

import pytest

from dissector.definitions import astfile
from dissector.definitions.builtin import registers
from dissector.layout.content import Integer, Limit, Quantity, Table, Text
from dissector.layout.edition import RFS, Expansion, Uap, UapSelector
from dissector.layout.model import Case, Compound, Element, Explicit, Extended, Field, Group, Repetitive, Spare
from dissector.problems import AstxError
from tests.definitions.support import category_text, sp_body, sp_text

OCTET = Element(8)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("element 8\n  raw", OCTET),
        ("element 8 raw", OCTET),
        ("repetitive 2\n  element 8\n  raw", Repetitive(OCTET, 2)),
        ("repetitive fx element 7 raw", Repetitive(Element(7), 0)),
        ("explicit", Explicit()),
        ("compound\n  -", Compound((None,))),
        ('compound 2\n  -\n  A "a" element 8 raw', Compound((None, Field("A", "a", OCTET)), 2)),
        ('group\n  spare 7\n  spare "" element 1 raw', Group((Spare(7), Field("spare", "", Element(1))))),
        ("extended\n  spare 15\n  -\n  spare 8", Extended((Group((Spare(15),)), Group((Spare(8),))))),
        ("element 24 string octal", Element(24, Text("octal"))),
        ('element 8 table\n  1: a // b\n  // note\n  0: "c', Element(8, Table(((1, "a // b"), (0, '"c'))))),
        ("element 8 signed integer >= -3 /= 0", Element(8, Integer(True, (Limit(">=", -3), Limit("/=", 0))))),
        ("element 64 bds", Element(64, overlays=registers.ADDRESSED)),
        ("element 56 bds 30", Element(56, overlays=registers.at_address(0x30))),
        ("element 56 bds ?", Element(56)),
        ("/* a /* nested\n */ one */\nelement /* c */ 8 // d\n  raw", OCTET),
        ('group\n  A "x // \\"y\\"" element 8 raw', Group((Field("A", 'x // "y"', OCTET),))),
        ("element 8 table\n  0: \x1b[2J", Element(8, Table(((0, "\\x1b[2J"),)))),
    ],
)
def test_each_form(text, expected):
    assert sp_body(text) == expected


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("180/2^23", Fraction(180, 8388608)),
        ("1/10^6", Fraction(1, 1000000)),
        ("2^-7", Fraction(1, 128)),
        ("1/(3/2)/5", Fraction(2, 15)),
        ("0.15", Fraction(3, 20)),
        ("-1/2", Fraction(-1, 2)),
    ],
)
def test_numbers_are_exact(text, value):
    content = sp_body(f'element 8 unsigned quantity {text} "m" < {text}').content
    assert content == Quantity(value, "m", False, (Limit("<", value),))


def test_prose_is_skipped_whatever_it_holds():
    text = """
        group
            A "a"
                description
                    "quotes, /* and http://links

                  element 3
                element 8
                    raw
                remark
                    - spare 8
    """
    assert sp_body(text) == Group((Field("A", "a", OCTET),))


def test_an_sp_needs_no_edition_or_date():
    assert astfile.parse(sp_text("element 8 raw"), "x") == Expansion("sp", 48, "1.0", "Vendor", OCTET)


def test_both_kinds_of_case():
    body = sp_body("""
        group
            K "" element 4 raw
            A ""
                element 2
                    case K
                        1: signed integer
                        default:
                            raw
            B ""
                case (K, K)
                    (1, 1):
                        group
                            spare 2
                    default:
                        element 2
                            raw
    """)
    assert body.fields[1].layout == Case((("K",),), (((1,), Element(2, Integer(True))),), Element(2))
    assert body.fields[2].layout == Case((("K",), ("K",)), (((1, 1), Group((Spare(2),))),), Element(2))


ITEMS = '010 "" element 8 raw\nREF "" explicit re\nSPF "" explicit sp'
UAPS = "\nuaps\n  variations\n    a\n      010\n      REF\n    b-2\n      010\n      -\n      rfs\n      rfs\n"


def test_several_uaps_and_our_names_for_re_and_sp():
    edition = astfile.parse(category_text(ITEMS, UAPS + "  case 010\n    0: a\n    7: b-2"), "x")
    assert list(edition.by_name) == ["010", "RE", "SP"]
    assert edition.uaps == (Uap("a", ("010", "RE")), Uap("b-2", ("010", None, RFS, RFS)))
    assert edition.selector == UapSelector(("010",), ((0, "a"), (7, "b-2")))


def test_without_a_case_no_uap_is_guessed():
    edition = astfile.parse(category_text(ITEMS, UAPS), "x")
    assert edition.selector.choices == ()
    assert astfile.parse(astfile.write(edition), "x") == edition


CASE = 'group\n  K "" element 4 raw\n  A ""\n    case '


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('compound\n  -\n  GA ""\n    group\n      spare 15', "4: group GA is 15 bits, not whole octets"),
        ("elemnt 8\n  raw", "2: expected element, .* found 'elemnt 8'; did you mean element"),
        ("element 8", "2: 'element 8' needs its content"),
        ("element 8\n  raw\n  raw", "4: expected nothing more under line 2"),
        ("element 0 raw", "2: the width must be at least 1 bit"),
        ("element 8 raw\nelement 8 raw", "3: expected the end of the file"),
        ("group\n    spare 4\n  spare 4", "4: this line is indented by 2, but line 3 of the same list by 4"),
        ("group\n  spare 4\n    spare 4", "4: expected nothing indented under 'spare 4'"),
        ('group\n  A "" element 4 raw\n  a "" element 4 raw', "4: the name a is used twice"),
        ('group\n  A "open\n    element 8 raw', "3: expected a name .* title in straight quotes"),
        ('group\n  A "" explicit', "3: A has no fixed width"),
        ("group\n  spare 7\n  -", "4: a group has no FX bits"),
        ("extended\n  spare 7\n  -\n  spare 8\n  -", "6: part 2 of SP is 8 bits and FX"),
        ("extended\n  spare 7", "3: part 1 of SP is 7 bits with no FX"),
        ("repetitive 8 element 8 raw", "2: this number counts octets, .* write 'repetitive 1'"),
        ('compound 16\n  A "" element 8 raw', "2: this number counts octets, .* write 'compound 2'"),
        ("repetitive fx element 8 raw", "2: an FX-chained entry is 8 bits and FX"),
        ("element 8 table\n  0: a\n  256: b", "4: table value 256 doesn't fit in 8 bits"),
        ("element 8 table\n  0: a\n  0: b", "4: the table gives value 0 twice"),
        ("element 8\n  string icao", "3: 8 bits are not whole icao characters"),
        ("element 8\n  bds", "3: a register and its address are 64 bits"),
        ('element 8 unsigned quantity 1/0 ""', "2: 1/0 divides by zero"),
        ('element 8 unsigned quantity 0 ""', "2: the LSB must not be zero"),
        ('element 8 unsigned quantity exit(3) ""', "2: expected a number"),
        ("element 8 unsigned quantity 1", "2: expected .* a quoted unit"),
        (CASE + "K\n      0: element 4 raw", "5: a case needs a 'default:' branch"),
        (CASE + "X\n      default: element 4 raw", "5: X is not an element"),
        (CASE + "K\n      0: element 3 raw\n      default: element 4 raw", "6: this branch is 3 bits"),
        ("element 8 raw\n/* open", "3: this /\\* comment is never closed"),
        ("element 8 raw // astx: reading sundial", "2: the reading 'sundial' is none of"),
        ("explicit // astx: gate EP", "2: the note 'astx: gate' means nothing on this line"),
        ('element 8 unsigned quantity 2^999999999 ""', "2: .* past the limit of 2\\^128"),
        (f'element 8 unsigned quantity {"(" * 999}1 ""', "2: a number is longer than the limit"),
        ("element 999999999992 raw", "2: the width is past the limit of 8192 bits"),
        ("group\n  spare 8192\n  spare 8", "2: the width is past the limit"),
        ('element 72 unsigned quantity 1 ""', "2: a quantity of 72 bits is past the limit"),
        ("compound 99999\n  -", "2: the indicator is past the limit"),
        ("compound" + "\n  -" * 513, "515: 'compound' has more than the limit of 512 entries"),
        ("element " + "9" * 5000, "2: the line is longer than the limit"),
        ("\n".join(" " * n + "repetitive 1" for n in range(1500)), "18: the layout is nested deeper than the limit"),
    ],
    ids=lambda value: value[:30],
)
def test_a_mistake_gets_file_line_and_cause(text, message):
    with pytest.raises(AstxError, match=f"^vendor.ast:{message}"):
        sp_body(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "1: the file is empty"),
        ("hello", "1: expected a header such as"),
        ('asterix 256 ""', "1: category 256 is not 0 to 255"),
        ('ref 048 ""\ncompound 1\n  -', "2: expected a line such as 'edition 1.4'"),
        (category_text(ITEMS, ""), "6: the file ends too soon; expected 'uap' or 'uaps'"),
        (category_text(ITEMS, "\nuap\n  011"), "8: the UAP names 011, which is not an item; did you mean 010"),
        (category_text(ITEMS, "\nuap\n  010\n  010"), "9: the UAP names 010 twice"),
        (category_text(ITEMS, UAPS + "  case 010\n    0: c"), "18: there is no UAP named c"),
    ],
)
def test_mistakes_outside_layouts(text, message):
    with pytest.raises(AstxError, match=f"^x:{message}"):
        astfile.parse(text, "x")
