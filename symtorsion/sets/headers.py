"""The words that head the columns of tables and rosters, in three languages."""

from __future__ import annotations

import re

_MEANINGS = {
    "variant": r"(№|#|no\.?|номер)? ?(variant|вариант|варіант|вар|var|row|строк|рядок|рядк)\w*\.?( ?(№|no\.?|#))?"
    r"|№( ?[пз]/?п)?|#|no\.?|номер",
    "cipher": r"(cipher|code|digit|шифр|цифр|зач[её]тк|заліков|student ?(id|no|number)|id\b|(№|номер) за[чл]).*",
    "student": r"(full |first |last |family |given |student )?names?|surname|students?|студент[ыи]?"
    r"|ф\.? ?и\.? ?о\b.*|фамилия.*|имя|отчество|п\.? ?і\.? ?б\b.*|прізвище.*|ім['’ʼ]я|по батькові",
    "scheme": r"(№ ?|номер )?(scheme|схем[аыи]|problem|задача)( ?(№|no\.?|#))?",
    "remark": r"notes?|comments?|remarks?|group|e-?mail|примечани[ея]|комментарий|группа|примітк[аи]|коментар|група",
}


def role_of(header: str) -> str | None:
    text = header.lower().rstrip(":").replace("_", " ").strip()
    return next((role for role, pattern in _MEANINGS.items() if re.fullmatch(pattern, text)), None)
