"""What ELAST says."""

from modex.core.text import Label, Text
from modex.sessions.wording.question import Question

_KEEP_OR_CHANGE = Text(
    "{meaning} NEI beholder det som gjelder nå. Eksempel: JA", "{meaning} NO keeps what is now in force. Example: YES"
)

CHANGE_SIGMA = Question(
    Label("SKAL SUBSTITUSJONSELASTISITETEN ENDRES", "Change the elasticity of substitution?"), _KEEP_OR_CHANGE
)
SIGMA = Question(
    Label("SIGMA:", "New SIGMA:"),
    Text(
        "{meaning} Den må være positiv. A1 og A2 blir stående som de er. Eksempel: 0,95",
        "{meaning} It must be positive. A1 and A2 stay as they are. Example: 0.95",
    ),
)
CHANGE_SUPPLY = Question(Label("NYE TILBUDSELASTISITETER?", "New supply elasticities?"), _KEEP_OR_CHANGE)
CHANGE_IMPORTS = Question(
    Label("SKAL INNTEKT/PRIS-ELASTISITET ENDRES?", "Change income or price elasticities?"), _KEEP_OR_CHANGE
)

MENU = Question(
    Label("HVAD NU?", "What now?"),
    Text(
        "{meaning} Land som du ikke endrer, beholder verdiene sine. 6 går videre. Eksempel: 1 SV",
        "{meaning} Countries that you leave alone keep their values. 6 moves on. Example: 1 SV",
    ),
)
PRINT_COUNTRY = Label("SKRIV UT LAND", "Print a country")
CONSTRUCT = Question(
    Label("KONSTRUKSJONSMÅTE", "How are the elasticities made?"),
    Text(
        "1 gir landet de samme to elastisitetene som et annet land. 2 lar deg skrive dem. Eksempel: 1 DA",
        "1 gives the country the same two elasticities as another. 2 lets you type them. Example: 1 DA",
    ),
)
COPY = Label("KOPI ANNET LAND", "Copy another country")

OWN_PRICE = Question(
    Label("TILBUDSELASTISITET EGEN EKSPORTPRIS", "Supply elasticity, own export price"),
    Text(
        "Hvor mange prosent landets eksporttilbud øker når dets egen eksportpris stiger 1 prosent. Eksempel: 0,5",
        "The per cent that the country's export supply grows when its own export price rises 1 per cent. Example: 0.5",
    ),
)
OWN_COST = Question(
    Label("DITTO EGET KOSTNADSNIVÅ", "Supply elasticity, own costs"),
    Text(
        "Hvor mange prosent eksporttilbudet endres når landets kostnader stiger 1 prosent. Vanligvis negativ. "
        "Eksempel: -0,5",
        "The per cent that export supply changes when the country's costs rise 1 per cent. Normally negative. "
        "Example: -0.5",
    ),
)
INCOME = Question(
    Label("INNTEKTSELASTISITET", "Income elasticity"),
    Text(
        "D1: hvor mange prosent landets import øker når BNP øker 1 prosent. Eksempel: 1,4",
        "D1: the per cent that the country's imports grow when its GDP grows 1 per cent. Example: 1.4",
    ),
)
IMPORT_PRICE = Question(
    Label("PRISELASTISITET", "Price elasticity"),
    Text(
        "D2: hvor mange prosent importen øker samme år når hjemmeprisene stiger 1 prosent mer enn importprisen. "
        "Halvparten så mye kommer i tillegg året etter. Vanligvis positiv. Eksempel: 0,5",
        "D2: the per cent that imports grow in the same year when home prices rise 1 per cent more than the import "
        "price. Half as much again follows the next year. Normally positive. Example: 0.5",
    ),
)
INFINITE = Text("uendelig, fordi A2 er 0", "infinite, since A2 is 0")

OPENINGS = {
    "ETAX": Label("ETAX: NORSK EKSPORTPRIS MOT EKSPORTVOLUM", "Norway's export price by volume"),
    "ETAK": Label("ETAK: NORSK EKSPORTPRIS MOT KAPASITET", "Norway's export price by capacity"),
    "ETAV": Label("ETAV: NORSK EKSPORTPRIS MOT KOSTNADER", "Norway's export price by costs"),
    "ALFA": Label("ALFA0-ALFA3: LAG-VEKTER FOR RELATIV PRIS, SUM 1", "Lag weights, summing to 1"),
}
LOOK = Question(
    Label("SKAL DU GJØRE NOE MED {subject}?", "Look at {subject}?"),
    Text(
        "{meaning} JA viser verdien, og lar deg endre den. Eksempel: JA",
        "{meaning} YES shows the value, and lets you change it. Example: YES",
    ),
)
CHANGE = Question(Label("SKAL DEN ENDRES?", "Change it?"), _KEEP_OR_CHANGE)
VALUE = Question(
    Label("VERDI {subject}", "Value of {subject}"),
    Text("{meaning} Eksempel: {example}", "{meaning} Example: {example}"),
)
CHANGE_LAGS = Question(Label("SKAL DE FORANDRES?", "Change them?"), _KEEP_OR_CHANGE)
LAG = Question(
    Label("VERDI ALFA{count}", "Value of ALFA{count}"),
    Text(
        "{meaning} ALFA{count} er andelen som kommer etter {count} år. Eksempel: 0,25",
        "{meaning} ALFA{count} is the share with a lag of {count}. Example: 0.25",
    ),
)

UNUSUAL_SIGN = Text(
    "Uvanlig fortegn: med {value} {effect}. Verdien beholdes.",
    "Unusual sign: with {value}, {effect}. The value is kept.",
)
UNUSUAL_EFFECTS = {
    "OWN PRICE": Text("faller tilbudet når prisen stiger", "supply falls when the price rises"),
    "OWN COST": Text("øker tilbudet når kostnadene stiger", "supply grows when costs rise"),
    "D1": Text("faller importen når BNP øker", "imports fall when GDP grows"),
    "D2": Text("faller importen når hjemmeprisene stiger", "imports fall when home prices rise"),
    "ETAX": Text("faller eksportprisen når volumet øker", "the export price falls when the volume grows"),
    "ETAK": Text("stiger eksportprisen når kapasiteten øker", "the export price rises when capacity grows"),
    "ETAV": Text("faller eksportprisen når kostnadene stiger", "the export price falls when costs rise"),
    "ALFA": Text("gir høyere pris mer eksport det året", "a higher price raises exports in that year"),
}
FINISHED = Text(
    "Løs modellen med &SIMULER. DELETE CONST; gir databankens koeffisienter tilbake.",
    "Solve the model with &SIMULER. DELETE CONST; brings back the databank's coefficients.",
)
