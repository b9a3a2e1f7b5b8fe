import pytest

from ostertagia.treatment.products import Product


def test_protection_is_whole_and_then_fades_in_a_straight_line():
    product = Product(efficacy={}, persistence_days=2, tail_days=3)
    assert product.residue.tolist() == [1, 1, 0.75, 0.5, 0.25]


def test_one_efficacy_moves_every_stage_in_proportion():
    product = Product(efficacy={"adults": 0.9, "developing": 0.6, "arrested": 0})
    assert product.with_efficacy(0.45, "adults").efficacy == pytest.approx(
        {"adults": 0.45, "developing": 0.3, "arrested": 0}
    )


def test_an_efficacy_by_stage_leaves_the_other_stages_alone():
    product = Product(efficacy={"adults": 0.9, "arrested": 0})
    changed = product.with_efficacy({"arrested": 0.5}, "adults")
    assert changed.efficacy == {"adults": 0.9, "arrested": 0.5}


TWO_WORMS = Product(
    efficacy={"adults": 0.9, "arrested": 0.6},
    persistence_days=3,
    tail_days=1,
    species={"gut": {"efficacy": {"adults": 0.8}, "persistence_days": 1}},
)


def test_a_species_takes_what_it_leaves_out_from_the_product_as_an_assumption():
    gut = TWO_WORMS.against("gut")
    assert gut.efficacy == {"adults": 0.8, "arrested": 0.6}
    assert gut.residue.tolist() == [1, 0.5]
    assert {"arrested", "tail_days"} <= set(gut.assumed)
    assert not {"adults", "persistence_days"} & set(gut.assumed)
    assert TWO_WORMS.against("stomach") is TWO_WORMS


def test_one_efficacy_sets_the_main_stage_of_every_species():
    changed = TWO_WORMS.with_efficacy(0.4, "adults")
    assert changed.efficacy == pytest.approx({"adults": 0.4, "arrested": 0.6 * 4 / 9})
    assert changed.against("gut").efficacy == pytest.approx({"adults": 0.4, "arrested": 0.3})


def test_another_persistence_holds_for_every_species():
    changed = TWO_WORMS.with_lasting(persistence_days=2)
    assert changed.residue.tolist() == changed.against("gut").residue.tolist() == [1, 1, 0.5]


def test_a_species_may_end_its_residue_in_the_other_way():
    decays = TWO_WORMS.changed(species={"gut": {"decay_per_day": 1, "decay_days": 2}})
    assert decays.against("gut").residue == pytest.approx([1, 1, 1, 1, 0.36788], abs=1e-5)
    fades = decays.with_lasting(tail_days=3)
    assert fades.against("gut").residue.tolist() == [1, 1, 1, 0.75, 0.5, 0.25]
