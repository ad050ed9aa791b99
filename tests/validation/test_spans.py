"""IRC 2021 Table R502.3.1(2), from a third party's transcription: No. 2 lumber, 40 psf live and
10 psf dead. Each span is the longest that passes bending, shear and L/360, to the nearest inch."""

import pytest

from tests.helpers import solved

# Feet and inches for a 2x6, 2x8, 2x10 and 2x12, by species and spacing.
SPANS = {
    ("Douglas Fir-Larch", 12): "10-9 14-2 18-0 20-11",
    ("Douglas Fir-Larch", 16): "9-9 12-9 15-7 18-1",
    ("Douglas Fir-Larch", 19.2): "9-2 11-8 14-3 16-6",
    ("Douglas Fir-Larch", 24): "8-3 10-5 12-9 14-9",
    ("Southern Pine", 12): "10-3 13-6 16-2 19-1",
    ("Southern Pine", 16): "9-4 11-10 14-0 16-6",
    ("Southern Pine", 19.2): "8-6 10-10 12-10 15-1",
    ("Southern Pine", 24): "7-7 9-8 11-5 13-6",
}


@pytest.mark.parametrize(
    ("species", "spacing", "depth", "span"),
    [
        (*row, depth, span)
        for row, spans in SPANS.items()
        for depth, span in zip((6, 8, 10, 12), spans.split(), strict=True)
    ],
)
def test_the_longest_span_is_the_published_one_within_an_inch(species, spacing, depth, span):
    solution = solved("joist-4", species=species, spacing_in=spacing)
    feet, inches = map(int, span.split("-"))

    def passes(more_inches):
        v = solution.what_if(depth=depth, span_ft=feet + (inches + more_inches) / 12)
        return v["fb"] <= v["Fb_adj"] and v["fv"] <= v["Fv_adj"] and v["passes"]

    assert passes(-1)
    assert not passes(1)
