"""Users' text stays text."""

import html

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from stripes import text

quick = settings(max_examples=150, deadline=None, derandomize=True)
marks = st.text("a1 .-+=)*_`[]<>(#|~$!&\\:@'\n", min_size=1, max_size=8)


@quick
@given(marks.filter(str.strip))
def test_markdown_renders_as_the_text_itself(name):
    rendered = MarkdownIt().enable(["table", "strikethrough"]).render(text.markdown(name))
    inner = rendered.removeprefix("<p>").removesuffix("</p>\n")
    assert "<" not in inner
    assert html.unescape(inner).replace("\u2060", "") == text.one_line(name)


@quick
@given(marks)
def test_a_csv_cell_starts_no_formula_and_reads_back(name):
    assert text.csv_cell(name)[0] not in "=+-@"
    assert text.from_csv_cell(text.csv_cell(name)) == name


def test_plotly_gets_no_tag_tex_or_template_field():
    assert text.plotly("<b>$x$ %{y}") == "&lt;b&gt;&#36;x&#36; %&#123;y}"


def test_latex_is_ascii():
    assert text.latex("ε-MOEA é_1 50% 中") == r"$\varepsilon$-MOEA \'{e}\_1 50\% (U+4E2D)"


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (0.00043, "0.000430"),
        (99.34, "99.3"),
        (100, "100"),
        (-1234.6, "−1,235"),
        (2e-7, "2.00e−7"),
        (None, "–"),
    ],
)
def test_numbers(value, written):
    assert text.number(value) == written
