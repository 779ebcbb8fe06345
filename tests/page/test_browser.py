"""The page in headless Chromium, as a reader uses it."""

import os
import shutil
from fractions import Fraction

import pytest

from compactflow import Network, verify
from compactflow.page import answer_page
from compactflow.page.run import run_page
from compactflow.testing import generate
from tests.page.reading import DETOUR, network, story_of

webdriver = pytest.importorskip("selenium.webdriver")
Keys = webdriver.Keys

ODD_NAMES = [
    "</script><script>document.title='hacked'</script>",
    "<img src=x onerror=\"document.title='hacked'\">",
    "<!-- &amp; $story ${x} {0}",
    "d_h V_A",
    "W" * 60,
    "שלום",
]


class Reader:
    def __init__(self, driver, folder):
        self.driver, self.folder = driver, folder
        self.run = driver.execute_script

    def open(self, html, address="", size=(1280, 800), scheme="light"):
        path = self.folder / f"{len(list(self.folder.iterdir()))}.html"
        path.write_text(html, encoding="utf-8")
        metrics = {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})
        self.driver.get(path.as_uri() + address)

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return self.run(script, selector)

    def press(self, *keys):
        self.find("body").send_keys(*keys)

    def step(self):
        return int(self.texts("#position")[0].split()[1])

    def at_every_step(self, expression):
        """The value of `expression` at each position of the slider."""
        return self.run(f"""
            const slider = document.getElementById("slider");
            const all = (selector) => [...document.querySelectorAll(selector)];
            return Array.from({{ length: +slider.max + 1 }}, (_, step) => {{
                slider.value = step;
                slider.dispatchEvent(new Event("input"));
                return {expression};
            }});""")


@pytest.fixture(scope="module")
def driver():
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if not (browser and (chromedriver := shutil.which("chromedriver"))):
        pytest.skip("Chromium and chromedriver are not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = browser
    for flag in ("headless", "disable-gpu", "disable-dev-shm-usage", "disable-component-update"):
        options.add_argument(f"--{flag}")
    if os.name == "posix" and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium refuses to start as root without it
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(chromedriver)) as driver:
        yield driver


@pytest.fixture
def reader(driver, tmp_path):
    yield Reader(driver, tmp_path)
    # A script's error lands here, and so does any request that the page's policy refuses.
    assert driver.get_log("browser") == []


@pytest.fixture(scope="module")
def detour():
    return run_page(DETOUR, "detour").html


def test_buttons_keys_slider_and_address_move_by_step_and_by_phase(reader, detour):
    steps = story_of(detour)["steps"]
    first, retry, *_ = (k for k, step in enumerate(steps, 1) if step["topic"] == "phase")
    reader.open(detour)
    moves = ["previous", "next", "next-phase", "next-phase", "next", "previous-phase", "previous"]
    visited = [reader.find(f"#{button}").click() or reader.step() for button in moves]
    assert visited == [1, 2, first, retry, retry + 1, retry, retry - 1]
    keys = [Keys.END, Keys.RIGHT, Keys.LEFT, Keys.HOME, Keys.SHIFT + Keys.RIGHT]
    visited = [reader.press(key) or reader.step() for key in keys]
    assert visited == [len(steps), len(steps), len(steps) - 1, 1, first]
    reader.find("#slider").send_keys(Keys.RIGHT)  # one step, though the slider has keys of its own
    assert reader.step() == first + 1
    reader.find("#slider").click()
    assert abs(reader.step() - len(steps) / 2) <= 1
    reader.find("#timeline .setback").click()
    assert (reader.step(), reader.find("#timeline .setback").text) == (first, "✗ Phase 1 fails")
    reader.open(detour, "#7")
    assert reader.step() == 7


def test_play_moves_on_until_the_reader_takes_over(reader, detour):
    reader.open(detour)
    reader.find("#play").click()
    assert reader.step() > 1
    assert reader.find("#play").text == "Pause"
    reader.press(Keys.HOME)
    assert (reader.step(), reader.find("#play").text) == (1, "Play")


def test_each_step_draws_its_own_numbers_pseudoarcs_and_clauses(reader, detour):
    reader.open(detour)
    shown = reader.at_every_step("""[
        all("#sentence")[0].textContent,
        all(".pill:not(.tag) text").map((e) => e.textContent),
        all("#viewport .vertex").map((e) => e.classList[1]),
        all("#viewport .band").length,
        all("#clauses li").map((e) => e.title),
    ]""")
    assert shown == [
        [
            step["sentence"].replace("_", ""),
            [line for cell in step["scene"]["arcs"] for line in cell["lines"]],
            [cell["role"] for cell in step["scene"]["vertices"]],
            len(step["scene"]["pseudoarcs"]),
            [name for check in step["checked"] for name, _, _ in check["clauses"]],
        ]
        for step in story_of(detour)["steps"]
    ]
    assert all(reader.at_every_step('all("#background")[0].textContent'))
    assert reader.texts(".pill.cut text") == ["12/12", "8/8", "1/1"]


def test_roles_are_written_and_not_only_coloured(reader, detour):
    reader.open(detour, "#15")
    assert reader.texts(".badge") == [
        *("source", "VA", "VA", "VSC", "VSC", "interior", "↑ VSC", "sink"),
    ]
    assert reader.texts("#pseudoarcs li") == ["P1c → e → t carries 0 of 20"]  # the excess of c


def test_no_band_shows_through_text(reader, detour):
    reader.open(detour)
    translucent = reader.at_every_step("""all("#viewport text").filter((text) => {
        const style = getComputedStyle(text.parentNode.querySelector("rect:not(.ring)"));
        const after = all("#viewport .band").some((band) => text.compareDocumentPosition(band) & 4);
        return after || style.fillOpacity < 1 || style.fill === "none";
    }).length""")
    assert not any(translucent)


def test_names_stay_text_and_inside_their_boxes(reader):
    arcs = [arc for name in ODD_NAMES for arc in (("s", name, 3), (name, "t", 2))]
    reader.open(run_page(Network(arcs, "s", "t"), ODD_NAMES[0]).html)
    reader.find("#values summary").click()
    said = reader.at_every_step('all("#sentence .name").map((e) => e.textContent)')
    assert {name for names in said for name in names} == {"s", "t", *ODD_NAMES}
    assert set(reader.texts("#values .name")) == {"s", "t", *ODD_NAMES}
    assert reader.driver.title == f"{ODD_NAMES[0]} – compactflow"
    assert len(reader.texts("script, img")) == 2
    spilling = reader.at_every_step("""all(".vertex > text").filter(
        (e) => e.getBBox().width > e.parentNode.querySelector(".box").getBBox().width).length""")
    assert not any(spilling)


def test_numbers_are_never_rounded(reader):
    huge, third = 10**40 + 1, Fraction(1, 3)
    arcs = [("s", "t", 2**53 + 1), ("s", "a", huge), ("a", "t", huge), ("s", "t", third)]
    reader.open(run_page(Network(arcs, "s", "t"), "title").html)
    reader.find("#values summary").click()
    reader.press(Keys.END)
    assert reader.texts(".pill text") == [
        *("9007199254740993", "of 9007199254740993"),
        *("100000000…000000001", "of 100000000…000000001") * 2,
        *("1/3", "of 1/3"),
    ]
    assert str(huge) in reader.texts("#values td")
    assert str(2**53 + 1 + huge + third) in reader.find("#sentence").text


CONTRASTS = """
    const luminance = (colour) => colour.match(/[\\d.]+/g).slice(0, 3)
        .map((c) => (c /= 255) <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)
        .reduce((sum, c, k) => sum + c * [0.2126, 0.7152, 0.0722][k], 0);
    return all("#viewport text").map((text) => {
        const behind = text.parentNode.querySelector("rect:not(.ring)");
        const [a, b] = [text, behind].map((e) => luminance(getComputedStyle(e).fill) + 0.05);
        return Math.max(a / b, b / a);
    });
"""


def test_both_themes_have_contrast_and_the_button_switches_them(reader, detour):
    backgrounds = []
    for scheme in ("light", "dark"):
        reader.open(detour, scheme=scheme)
        ratios = reader.at_every_step(f"(() => {{ {CONTRASTS} }})()")
        assert min(map(min, ratios)) >= 4.5  # what WCAG asks of small text
        backgrounds.append(reader.find("#stage").value_of_css_property("background-color"))
    assert backgrounds[0] != backgrounds[1]
    reader.find("#theme").click()
    assert reader.find("#stage").value_of_css_property("background-color") == backgrounds[0]


def test_a_narrow_window_scrolls_the_drawing_to_the_step_and_not_the_page(reader, detour):
    reader.open(detour, size=(380, 700))
    assert all(reader.at_every_step("document.body.scrollWidth <= document.body.clientWidth"))
    in_view = reader.at_every_step("""all(".vertex.marked").slice(0, 1).every((vertex) => {
        const box = vertex.getBoundingClientRect();
        return box.left >= 0 && box.right <= innerWidth;
    })""")
    assert all(in_view)
    assert reader.find("#viewport svg").size["width"] > 380
    reader.press("0")
    assert reader.find("#viewport svg").size["width"] < 380


def test_a_wrong_answer_opens_on_its_fault(reader):
    diamond, flows = network("sa:1 sb:1 ab:1 at:1 bt:1"), [1, 0, 1, 0, 1]
    reader.open(answer_page(diamond, verify(diamond, flows), flows))
    assert "s → b → a → t can carry 1 more" in reader.find("#sentence").text
    assert reader.texts(".pill.marked text") == ["0/1", "1/1", "0/1"]


def test_a_large_network_says_so_and_shows_its_phases(reader):
    page = run_page(generate("comb", k=32), "comb")
    reader.open(page.html)
    assert reader.find("#notes").text.startswith("Too large to draw.")
    assert len(reader.texts("#phases tbody tr")) == page.outcome.stats.phases
    assert not reader.find("#stage").is_displayed()
