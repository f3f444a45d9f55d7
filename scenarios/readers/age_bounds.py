"""Age classes whose ends stand in two columns: 'Age from' and 'Age to'."""

from scenarios.readers.cells import age_class
from scenarios.readers.drafts import Draft
from scenarios.readers.roles import Role

LAST_AGE = "last age"
ROLES = {LAST_AGE: Role(holds=age_class)}
FIRST, LAST = r"from|min\w*|lower|start|youngest", r"to|max\w*|upper|end|oldest"


def judge(draft: Draft) -> None:
    if LAST_AGE not in draft.roles or draft.said(LAST_AGE):
        return
    draft.release(LAST_AGE)  # 'Last age' alone is more likely that at death
    ends = [*map(draft.__getitem__, draft.every("age")), *draft.spare]
    ends = [each for each in ends if each.says(r"\bage\b|^(from|to)$") and each.holds(age_class)]
    firsts, lasts = ([c for c in ends if c.says(rf"\b({end})\b")] for end in (FIRST, LAST))
    if len(firsts) == len(lasts) == 1 and firsts != lasts:
        if draft.said("age") and draft["age"].place != firsts[0].place:
            return
        draft.assign(LAST_AGE, lasts[0])
        if not draft.said("age"):
            draft.assign("age", firsts[0])
