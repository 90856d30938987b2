import shutil

import ifcstep
from ifcstep.validate import json_logger, validate


def test_true_takes_the_rules_from_the_users_folder(tower_path, express_folder):
    library = ifcstep.open(tower_path.with_name("library.stp"))
    assert ifcstep.validate.express_folder() == express_folder
    assert library.validate(True).checked_rules == 0
    shutil.copy(tower_path.with_name("library.exp"), express_folder)
    assert library.validate(True).counts["shelf.not_overfull"] == 1
    assert validate(library, express_rules=True).checked_rules == 4
    assert library.validate().checked_rules == validate(library).checked_rules == 0


def test_missing_rules_are_told_with_the_folder(tower, express_folder):
    logger = json_logger()
    validate(tower, logger, express_rules=True)
    assert f"put it in {express_folder}" in logger.statements[-1]["message"]
