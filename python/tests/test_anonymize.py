import pytest

import ifcstep

PERSON = "#900=IFCPERSON($,'Quill',$,$,$,$,$,$);"


def test_anonymize_gives_a_new_model_and_a_report(tower_with):
    model = tower_with(PERSON)
    model[40].Name = "Quill's wall"
    model.header.file_name.author = ["Feather"]
    before = model.to_string()
    result = ifcstep.anonymize(model)
    assert model.to_string() == before
    assert result.model[40].Name == f"{result.model[900].FamilyName}'s wall"
    assert result.model[40].GlobalId == model[40].GlobalId
    assert "Quill" not in result.model.to_string()
    assert "Feather" not in result.model.to_string()
    assert not result.model.undo()

    report = result.report
    assert isinstance(report, ifcstep.Report)
    assert (report.replaced["person"], report.replaced["repeat"]) == (2, 1)
    assert all(caveat in str(report) for caveat in report.caveats)


def test_anonymize_replaces_more_on_request(tower_with):
    model = tower_with(PERSON)
    first, second = (ifcstep.anonymize(model, all_text=True, global_ids=True, key="one").model for _ in range(2))
    assert first.to_string() == second.to_string()
    assert first[40].Name.startswith("Text_")
    assert first[40].GlobalId != model[40].GlobalId
    with pytest.raises(ValueError, match="key is empty"):
        ifcstep.anonymize(model, key="")


def test_anonymize_can_be_cancelled(tower_with):
    with pytest.raises(ifcstep.CancelledError):
        ifcstep.anonymize(tower_with(PERSON), progress=lambda done, total: False)
