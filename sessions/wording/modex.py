"""What MODEX says."""

from modex.core.text import Label, Text
from modex.sessions.wording.question import Question

GREETING = Text(
    "MODEX lager prognoser for norsk eksport av bearbeidde varer. Hvert svar lagres straks, under initialene dine. "
    "Skriv ? ved et spørsmål for å få det forklart.",
    "MODEX forecasts Norway's exports of manufactures. Each answer is saved at once, under your initials. "
    "Type ? at any prompt to have it explained.",
)
INITIALS = Question(
    Label("INITIALER:", "Initials:"),
    Text(
        "Initialene er navnet på arkivet ditt, med anslag, koeffisienter og resultater. Bruk 1-16 bokstaver og sifre. "
        "Nye initialer gir et nytt, tomt arkiv. Eksempel: MR",
        "The initials name your archive, with its assumptions, coefficients and results. Use 1-16 letters and digits. "
        "New initials give a new, empty archive. Example: MR",
    ),
)
TAKE_OVER = Question(
    Label("OVERTA?", "Take over?"),
    Text(
        "Bare én dialog om gangen kan endre et arkiv. JA flytter det hit, med alt som er svart i den andre, som får "
        "beskjed ved neste svar. NEI lar deg velge andre initialer. Eksempel: JA",
        "Only one dialogue at a time can change an archive. YES moves it here, with all that was answered in the other, "
        "which is told at its next answer. NO lets you choose other initials. Example: YES",
    ),
)
HORIZON = Question(
    Label("HORISONT:", "Horizon:"),
    Text(
        "Horisonten er siste år i prognosen, fra {first_year} til {last_year}. Du kan velge en annen senere med "
        "&MODEX; siste vekstrate fortsetter da. Eksempel: {example_horizon}",
        "The horizon is the last year of the forecast, from {first_year} to {last_year}. You can choose another later "
        "with &MODEX; each last growth rate then continues. Example: {example_horizon}",
    ),
)

CREATED = Text("Nytt arkiv: {initials}.", "New archive: {initials}.")
OPENED = Text("Arkivet {initials} er åpnet.", "Opened the archive {initials}.")
OPEN_ELSEWHERE = Text(
    "Arkivet {initials} er åpent i en annen dialog. JA overtar det, uten at noe går tapt. NEI velger andre initialer.",
    "The archive {initials} is open in another dialogue. YES takes it over, and nothing is lost. NO chooses other initials.",
)
NOT_FOR_A_SCRIPT = Text(
    "Arkivet {initials} er åpent i en annen dialog. Avslutt den, eller bruk andre initialer.",
    "The archive {initials} is open in another dialogue. End that one, or use other initials.",
)
TAKEN = Text("Arkivet {initials} er overtatt.", "Took over the archive {initials}.")
OTHER_INITIALS = Text("Velg andre initialer.", "Choose other initials.")
RATES_ELSEWHERE = Text(
    "Ratene du har for databanken {name} med basisår {base_year}, er tatt vare på, men brukes ikke her.",
    "Your rates for the databank {name} with the base year {base_year} are kept, but not used here.",
)
OWN_COEFFICIENTS = Text(
    "Dine egne koeffisienter: {changes}. De gjelder til du skriver DELETE CONST;",
    "Your own coefficients: {changes}. They apply until you type DELETE CONST;",
)
UNFINISHED = Text(
    "Uferdig arbeid i {where}. &RESUME fortsetter der.", "Unfinished work in {where}. &RESUME returns to it."
)
OWN_MODEL = Text("Modellen er din egen, fra {name}.", "The model is your own, from {name}.")
BASE_YEAR = Text(
    "Basisåret i databanken {name} er {base_year}, så anslagene dine begynner i {first_year}.",
    "The base year of the databank {name} is {base_year}, so your assumptions begin in {first_year}.",
)
SAME_HORIZON = Text("Horisonten er {horizon}, som sist.", "The horizon is {horizon}, as last time.")
READY = Text(
    "Gi anslag med &EXOGEN, endre koeffisienter med &ELAST, og løs modellen med &SIMULER.",
    "Enter assumptions with &EXOGEN, change coefficients with &ELAST, and solve with &SIMULER.",
)
