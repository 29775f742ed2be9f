"""What a person can do with a picture's reading: settle its question, correct it, or say that it looks right."""

from dataclasses import replace

from bot.dialog.flow import advance
from bot.dialog.requests.pictures import transcript_of, unconfirmed_picture, with_confirmed, with_transcript
from bot.dialog.requests.sources.own_money.intake import with_confirmed_statement
from bot.dialog.requests.typed_words import agrees, declines, option_in
from bot.dialog.resources import Resources
from bot.dialog.screens import pictures, questions
from bot.dialog.state import Draft, Screen
from bot.problems import Refusal
from bot.reading.pictures.corrections import NoCorrection, corrected


async def check_picture(draft: Draft, text: str, resources: Resources) -> Screen | None:
    """The screen after a button's value or a typed answer. None where the text is about something else."""
    picture, library, language = unconfirmed_picture(draft.request), resources.library, resources.language
    assert picture
    try:
        transcript = await transcript_of(picture, resources)
    except Refusal as refusal:
        return questions.refusal(draft, refusal)
    option = option_in(text, draft.options, language)
    if transcript.question:
        if option is None:
            return pictures.reading(draft, transcript) if resources.in_group else None
        request = with_transcript(draft.request, picture, transcript.answered(option.value), library)
    elif option == pictures.LOOKS_RIGHT or agrees(text, language):
        request = await with_confirmed_statement(with_confirmed(draft.request, picture, transcript, library), resources)
        # If the table is refused or questioned after all, Back leads to where it can be corrected.
        draft = draft if draft.from_result else replace(draft, previous=replace(draft, options=()))
    elif option == pictures.CORRECT or declines(text, language):
        return pictures.correcting(draft, transcript)
    else:
        try:
            request = with_transcript(draft.request, picture, corrected(transcript, text), library)
        except Refusal as refusal:
            is_expected = resources.in_group or pictures.CORRECT not in draft.options
            if isinstance(refusal, NoCorrection) and not is_expected:
                return None
            return pictures.correcting(draft, transcript, refusal)
    return await advance(replace(draft, request=request), resources)
