"""The demo reads each form of edge list rightly, or says where it cannot."""

import codecs
import gzip
import itertools
import unittest

from edge_list.model import Options, Unreadable
from edge_list.reader import read_edge_list

NUMBERED = [("1", "2", 1.5), ("2", "3", 20.0), ("3", "1", -0.25)]
NAMED = [("Zürich", "Bern", 1.5), ("Bern", "Genève", 20.0),
         ("Genève", "Œuilly", -0.25)]
UNWEIGHTED = [("1", "2", 1.0), ("2", "3", 1.0)]

ENCODERS = {
    "UTF-8": str.encode,
    "UTF-8 with mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16LE": lambda text: text.encode("utf-16-le"),
    "UTF-16BE": lambda text: text.encode("utf-16-be"),
    "UTF-16LE with mark":
        lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "UTF-16BE with mark":
        lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
}


def read(data, **options):
    if isinstance(data, str):
        data = data.encode()
    return read_edge_list(data, Options(**options))


def spell(edges, separator, mark, header):
    rows = [header] if header else []
    rows += [(u, v, f"{weight:g}".replace(".", mark))
             for u, v, weight in edges]
    return [separator.join(f'"{field}"' if separator in field else field
                           for field in row) for row in rows]


class ReaderTest(unittest.TestCase):
    def reads(self, data, edges, **options):
        result = read(data, **options)
        self.assertEqual([edge[1:] for edge in result.edges], edges, data)
        return result

    def refuses(self, data, line, message, **options):
        with self.assertRaisesRegex(Unreadable, message, msg=data) as caught:
            read(data, **options)
        self.assertEqual(caught.exception.line, line, data)
        if line:
            self.assertTrue(str(caught.exception).startswith(f"line {line}: "))

    def tells(self, result, note):
        self.assertIn(note, " ".join(result.notes))


class Forms(ReaderTest):
    def test_every_combination_of_forms(self):
        for (edges, separator, mark, header, title, line_end,
             encode) in itertools.product(
                (NUMBERED, NAMED), (",", ";", "\t", " ", "   ", ", "), ".,",
                (None, ("Source", "TARGET", "weight")),
                ([], ["Roads from here to there", ""], ["# made by hand"]),
                ("\n", "\r\n"), ENCODERS.values()):
            if separator == ", " and mark == ",":
                continue
            lines = spell(edges, separator, mark, header)
            lines[-1:-1] = ["", "# a remark, among; the edges", "  "]
            self.reads(encode(line_end.join(title + lines) + line_end), edges)

    def test_gzip(self):
        text = "\n".join(spell(NAMED, ";", ",", ("from", "to", "cost")))
        for encode in ENCODERS.values():
            self.reads(gzip.compress(encode(text)), NAMED)
        self.reads(gzip.compress(b"1,2\n") + gzip.compress(b"2,3\n"),
                   UNWEIGHTED)

    def test_small_oddities(self):
        for text in ("1,2\r2,3", "1|2\n2|3\n\x1a", "1,2,\n,,\n2,3,\n",
                     "sep=;\n1;2\n2;3\n", '"1","2"\n"2","3"\n', " 1  2 \n2\t3",
                     "% one\n// two\n1 2\n#7 8\n2 3 # three\n",
                     "1.0,2.0\n2,+3", "from,to\n1,2\n\ufefffrom,to\n2,3\n"):
            self.reads(text, UNWEIGHTED)
        self.reads("1\t2 1.5\n2 3\t20\n3\t1  -.25\n", NUMBERED)

    def test_one_edge(self):
        for text in ("1,2,3", "1 2 3", "Roads\n1;2;3", "from to cost\n1 2 3"):
            self.reads(text, [("1", "2", 3.0)])

    def test_quotes(self):
        self.reads('from,to,note\n"a, b","c ""d""","one\n# two"\n"#e",f,\n',
                   [("a, b", 'c "d"', 1.0), ("#e", "f", 1.0)])
        self.reads('"New York" Boston 3\nBoston "Cape Cod" 4\n',
                   [("New York", "Boston", 3.0), ("Boston", "Cape Cod", 4.0)])

    def test_spaces_inside_names(self):
        for separator in ",;\t":
            self.reads(f"New York{separator}Cape Cod\nRoom 1{separator}Hall\n",
                       [("New York", "Cape Cod", 1), ("Room 1", "Hall", 1)])

    def test_a_guessed_code_page_is_told(self):
        self.tells(read("é,b".encode("cp1252")), "Windows-1252")
        self.reads("Łódź,b".encode("cp1250"), [("Łódź", "b", 1.0)],
                   encoding="cp1250")


class Headers(ReaderTest):
    def test_usual_names_in_any_case_and_order(self):
        for source, target, weight, case in itertools.product(
                ("source", "from", "src"), ("target", "to", "dst"),
                ("weight", "cost", "length"),
                (str.lower, str.upper, str.title)):
            cells = {source: "1", target: "2", weight: "3.5", "id": "70"}
            for order in itertools.permutations(cells):
                text = (",".join(map(case, order)) + "\n"
                        + ",".join(cells[name] for name in order))
                self.assertEqual(read(text).edges, [(70, "1", "2", 3.5)], text)

    def test_other_names(self):
        for header in ("from_node,to_node,Length (km)", "u,v,length_m",
                       "Source ID,Target ID,distance", "node1,node2,km"):
            self.reads(header + "\n1,2,3", [("1", "2", 3.0)])

    def test_unused_columns_are_told(self):
        result = self.reads(",source,target,toll\n0,1,2,9\n1,2,3,9",
                            UNWEIGHTED)
        self.tells(result, "not used: 'toll'")
        self.tells(result, "--weight")

    def test_header_in_a_comment(self):
        self.reads("# weight,source,target\n3,1,2", [("1", "2", 3.0)])
        self.reads("# Nodes: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3",
                   UNWEIGHTED)

    def test_edges_that_resemble_a_header(self):
        self.reads("u,v\nv,w", [("u", "v", 1.0), ("v", "w", 1.0)])
        self.reads("start,end,3", [("start", "end", 3.0)])

    def test_titles_are_told(self):
        self.tells(self.reads("Roads of Bern, 2020, draft\n1,2\n2,3",
                              UNWEIGHTED), "Line 1 is taken as a title")
        self.reads("Roads;;\n;;\nfrom;to;\n1;2;\n2;3;", UNWEIGHTED)

    def test_unknown_names_need_options(self):
        text = "metres,a,b\n3,1,2\n"
        self.refuses(text, 1, "looks like a header.*--source")
        self.reads(text, [("1", "2", 3.0)],
                   columns={"source": "A", "target": "b", "weight": "metres"})
        self.refuses("from,to\n1,2", 1, "no column is called 'km'",
                     columns={"weight": "km"})

    def test_four_columns_need_names(self):
        self.refuses("7,1,2,3\n", 1, "4 columns.*--source")
        self.reads("7,1,2,3\n", [("1", "2", 3.0)],
                   columns={"source": "2", "target": "3", "weight": "4"})
        self.refuses("1,2", 1, "no column 3", columns={"weight": "3"})
        self.refuses("1,2", 1, "cannot be both", columns={"source": "2"})

    def test_rival_weights(self):
        text = "from,to,cost,length\n1,2,3,4\n"
        self.refuses(text, 1, "'cost' and 'length'.*--weight")
        self.reads(text, [("1", "2", 4.0)], columns={"weight": "length"})
        self.reads("from,to,cost,weight\n1,2,3,4\n", [("1", "2", 4.0)])


class Values(ReaderTest):
    def weights(self, separator, fields, **options):
        text = "".join(f'1{separator}2{separator}"{field}"\n'
                       for field in fields)
        return [edge.weight for edge in read(text, **options).edges]

    def test_spellings_of_numbers(self):
        self.assertEqual(
            self.weights(",", ["1e3", "+2.", ".5", "\u22123", "1,234.5", "0"]),
            [1000, 2, 0.5, -3, 1234.5, 0])
        self.assertEqual(
            self.weights(";", ["1.234", "1.234,5", "2\u00a0000", "1,5E-1"]),
            [1234, 1234.5, 2000, 0.15])

    def test_the_column_settles_the_decimal_mark(self):
        self.assertEqual(self.weights("\t", ["1,234", "0,5"]), [1.234, 0.5])
        self.assertEqual(self.weights("\t", ["1,234", "0.5"]), [1234, 0.5])
        self.assertEqual(self.weights(";", ["1,234"]), [1.234])
        self.assertEqual(self.weights(",", ["1.234"]), [1.234])

    def test_doubtful_decimal_mark(self):
        self.refuses("1;2;7\n2;3;1.234", 2, "1.234 with.*1234 with --decimal")
        self.refuses("1\t2\t1,234", 1, "--decimal")
        self.assertEqual(self.weights(";", ["1.234"], decimal="comma"), [1234])
        self.refuses("1;2;1,5\n2;3;2.5", 2, "does not fit the decimal comma")

    def test_vertex_types(self):
        for text, vertex_type in (
                ("9223372036854775807,-9223372036854775808", "bigint"),
                ("9223372036854775808,1", "text"), ("007,008", "text"),
                ("1,2\n" * 1000 + "2,x", "text"), ("NA,NULL\nNA,DE", "text")):
            result = read(text)
            self.assertEqual(result.vertex_type, vertex_type)
            self.assertEqual([",".join(edge[1:3]) for edge in result.edges],
                             text.split())

    def test_one_name_has_one_spelling(self):
        self.reads("e\u0301,b\n\u200bé,c", [("é", "b", 1.0), ("é", "c", 1.0)])

    def test_doubtful_vertices(self):
        self.refuses("7,2\n007,3", 2, "same number as '7' of line 1")
        self.refuses("4000;2\n4.000;3", 2, "same number as '4000'")
        self.refuses("1,2\n2,NULL", 2, "missing value")
        self.refuses("1,2\n2,1.23457E+11", 2, "rounded")
        self.reads("7,2\n007,3", [("7", "2", 1.0), ("007", "3", 1.0)],
                   text_vertices=True)

    def test_ids(self):
        for ids, expected in (((9, 5), [9, 5]), ((9, 9), [2, 3]),
                              (("e1", "e2"), [2, 3]), ((9, ""), [2, 3])):
            result = self.reads("id,from,to\n%s,1,2\n%s,2,3" % ids, UNWEIGHTED)
            self.assertEqual([edge.id for edge in result.edges], expected)

    def test_both_directions(self):
        for text, expected in (("1,2\n2,1\n3,3", True), ("1,1", False),
                               ("1,2\n2,1\n2,3", False), ("1,2\n1,2", False)):
            self.assertEqual(read(text).lists_both_directions(), expected)


class Faults(ReaderTest):
    def test_a_bad_line_is_named_wherever_it_is(self):
        bad_rows = (["7"], ["7", "8"], ["7", "8", "9", "10"], ["7", "8", "x"],
                    ["7", "8", "NaN"], ["7", "8", "inf"], ["7", "8", "1e999"],
                    ["7", "8", "1_0"], ["7", '"8', "9"], ["7", '""', "9"])
        for separator, header, bad, place in itertools.product(
                ",;\t ", (None, ("from", "to", "cost")), bad_rows, range(4)):
            lines = ["# top", ""] + spell(NUMBERED, separator, ".", header)
            index = len(lines) - 3 + place
            lines.insert(index, separator.join(bad))
            self.refuses("\r\n".join(lines), index + 1, ".")

    def test_a_bad_first_line_is_no_title(self):
        self.refuses("a,b\nb,c,1\nc,d,2\n", 1, "expected 3 fields")
        self.refuses("a b x\nb c 1\nc d 2\n", 1, "looks like a header")
        self.refuses("1;2;3\n2,3,1\n3,4,2\n", 1, "expected 3 fields")
        self.refuses("a;b;3\nb,c,1\nc,d,2\n", 1, "expected 3 fields")
        self.refuses("1,2,3\nfrom,to,cost\n2,3,4\n", 1, "above the header")

    def test_words_among_the_edges(self):
        self.refuses("1,2\nPage two\n2,3\n3,4", 2, "expected 2 fields")
        self.refuses("id,from,to\n1,1,2\n2,2,3\nTotal,3,5", 4, "totals")

    def test_unquoted_decimal_commas_between_commas(self):
        self.refuses("from,to,cost\n1,2,3,5\n", 2, "expected 3 fields")

    def test_comment_or_edge(self):
        self.refuses("sql,c,2\n#sql,perl,3\n", 2, "comment or an edge")
        self.refuses("1,2,2\n#N/A,2,3\n", 2, "comment or an edge")

    def test_line_numbers_count_the_lines_of_a_quoted_field(self):
        self.refuses('from,to,note\n1,2,"a\nb"\n3\n', 4, "expected 3 fields")
        self.refuses('a,b\n"c,d\ne",f\n', 2, "line break")

    def test_bad_bytes(self):
        self.refuses("é,b\nb,c\n".encode() + b"c,\xe9", 3, "not valid UTF-8")
        self.refuses(b"a,b\nb,\x81", 2, "not valid Windows-1252")
        self.refuses(b"alpha,beta\nbeta,g\0mma", 2, "NUL")
        self.refuses("a,b\nb,c".encode("utf-16")[:-1], 2, "not valid UTF-16")
        self.refuses("a,b", None, "not a known encoding", encoding="klingon")

    def test_other_formats(self):
        self.refuses(gzip.compress(b"1,2\n" * 99)[:-9], None, "damaged")
        self.refuses(b"PK\x03\x04rest", None, "workbook")

    def test_no_edges(self):
        for text in ("", "\n\n", "# nothing\n", "source,target\n"):
            self.refuses(text, None, "no edges")
        self.refuses("1\n2\n", 1, "needs a source and a target")
