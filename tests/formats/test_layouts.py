import io
import pickle
import shlex
from fractions import Fraction
from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compactflow import InputError, Network, max_flow, read
from compactflow.formats.layout import NAMED_LAYOUTS, Layout

TEMPLATES = [
    "n/m/s/t/u,v,c@0",
    "s,t,n,m/c,u,v@1",
    "n,m/u,v,c/s,t@1",
    "1/n,m/u,v,c,x@1",
    "n/s,t,m/u,v,c/0@1",
    "n/u,v,c@0",
    "n,s,t/matrix@1",
    "n,m/matrix/s,t@0",
]
LAYOUTS = ["dimacs", *NAMED_LAYOUTS, *TEMPLATES]
CAPACITIES = st.integers(0, 9) | st.sampled_from([Fraction(1, 3), inf, 10**400])
NETWORK = Network([(2, 0, 5), (0, 1, 3), (0, 1, 1), (2, 1, 0)], 2, 1, vertices=range(3))


@st.composite
def networks(draw, capacities=CAPACITIES):
    vertices = draw(st.permutations(range(draw(st.integers(2, 6)))))
    vertex = st.sampled_from(vertices)
    arcs = draw(st.lists(st.tuples(vertex, vertex, capacities), max_size=8))
    source, sink = draw(st.permutations(vertices))[:2]
    return Network(arcs, source, sink, vertices=vertices)


@pytest.mark.parametrize("name", LAYOUTS)
@settings(max_examples=20)
@given(network=networks())
def test_a_network_is_read_back_from_each_layout(name, network):
    layout = Layout.parse(name)
    assert read(io.StringIO(layout.text(network)), layout=name) == layout.fitted(network)


@settings(max_examples=40)
@given(networks(st.integers(0, 9)), st.sampled_from(LAYOUTS))
def test_fitting_keeps_the_value(network, name):
    fitted = Layout.parse(name).fitted(network)
    assert max_flow(fitted, "off").value == max_flow(network, "off").value


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("luogu", "3 4 3 2\n3 1 5\n1 2 3\n1 2 1\n3 2 0\n"),
        ("aoj", "3 4\n0 1 5\n1 2 3\n1 2 1\n0 2 0\n"),
        ("matrix", "3\n0 5 0\n0 0 4\n0 0 0\n"),
        ("1/m,n/c,u,v,x/s,t@0", "1\n4 3\n5 2 0 0\n3 0 1 0\n1 0 1 0\n0 2 1 0\n2 1\n"),
    ],
)
def test_the_text_of_a_layout(name, text):
    assert Layout.parse(name).text(NETWORK) == text


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_survives_its_text_a_shell_and_pickling(name):
    layout = Layout.parse(name)
    assert str(layout) == name == shlex.quote(name)
    assert Layout.parse(layout.template) == layout == pickle.loads(pickle.dumps(layout))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("codeforces", "no known name"),
        ("n,m/u,v,c", "must end with @0 or @1"),
        ("n,m/u,u,c@0", "once each"),
        ("n,k/u,v,c@0", "the field 'k'"),
        ("n,n/u,v,c@0", "n twice"),
        ("m/u,v,c/n@0", "counts before the arcs"),
        ("n,s/u,v,c@0", "both s and t"),
    ],
)
def test_a_bad_template_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        Layout.parse(text)


def test_what_a_layout_cannot_express_is_refused():
    with pytest.raises(InputError, match="capacities other than 1"):
        Layout.parse("n,m/u,v@1").text(NETWORK)
    with pytest.raises(InputError, match="several sources"):
        Layout.parse("luogu").text(Network([(0, 2, 1), (1, 2, 1)], sources=[0, 1], sink=2))


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("cses", "2 2\n1 2 5\n", "line 2: the file ends before arc 2 of 2"),
        ("cses", "2 1\n1 2 5\n2 1 5\n", "line 3: the network is complete, but '2' follows"),
        ("cses", "2 2\n1 2\n2 1 5 5\n", "line 2: arc 1 of 2 needs 3 numbers"),
        ("cses", "2 1\n0 1 5\n", "line 2: vertex 0 is out of range"),
        ("luogu", "2 1 1 3\n1 2 5\n", "line 1: vertex 3 is out of range"),
        ("1/n,m/u,v,c@1", "2\n2 1\n1 2 5\n", "line 1: expected 1, not '2'"),
        ("n,m/matrix@0", "2 2\n0 1\n0 0\n", "the matrix has 1 arc, not 2"),
    ],
)
def test_a_text_that_is_not_in_its_layout_is_refused(name, text, cause):
    with pytest.raises(InputError, match=cause):
        read(io.StringIO(text), layout=name)
