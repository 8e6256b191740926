"""A worst-of Phoenix as a scripted trade of ORE, the Open Source Risk Engine, by its Monte Carlo engine.

The note is restated with STEP days between its observations, so that those fall on whole days.
"""

from itertools import combinations
from typing import Any

import ORE as ore

Option = dict[str, Any]

STEP = 91
TODAY = ore.Date(4, 1, 2027)

SCRIPT = """
NUMBER date, asset, worst, owed, alive, paid;
alive = 1;
FOR date IN (1, SIZE(Dates), 1) DO
  worst = Assets[1](Dates[date]);
  FOR asset IN (2, SIZE(Assets), 1) DO worst = min(worst, Assets[asset](Dates[date])); END;
  owed = owed + Coupon;
  paid = 0;
  IF worst >= CouponLevel THEN paid = owed; owed = 0; END;
  IF worst >= CallLevel THEN paid = paid + 1; END;
  IF date == SIZE(Dates) AND worst < CallLevel THEN
    IF worst < Barrier THEN paid = paid + worst; ELSE paid = paid + 1; END;
  END;
  Note = Note + PAY(100 * alive * paid, Dates[date], Dates[date], Currency);
  IF worst >= CallLevel THEN alive = 0; END;
END;
"""


def tags(**children: object) -> str:
    """XML elements, one for each keyword, or one for each entry of a keyword's list."""
    return "".join(
        f"<{name}>{text}</{name}>"
        for name, texts in children.items()
        for text in (texts if isinstance(texts, list) else [texts])
    )


def named(tag: str, attribute: str, entries: dict[str, Any]) -> str:
    """XML elements with one `tag`, which differ in an `attribute`."""
    return "".join(f'<{tag} {attribute}="{name}">{text}</{tag}>' for name, text in entries.items())


def set_market(inputs: Any, note: Option, names: list[str]) -> list[str]:
    """Describes flat curves, and returns their quotes. Each spot is a share of its initial level."""
    days = STEP * note["observations"]["count"]
    pace, lines = note["maturity"] * 365 / days, []

    def quote(name: str, value: float) -> str:
        lines.append(f"{TODAY.ISO()} {name} {value}")
        return name

    def curve(name: str, **rest: object) -> str:
        return tags(CurveId=name, CurveDescription="", **rest)

    rates = tags(Quote=quote("ZERO/RATE/USD/FLAT/A365/10Y", note["rate"] * pace))
    segment = tags(Direct=tags(Type="Zero", Quotes=rates, Conventions="ZERO"))
    equities, vols, correlations, pairs = [], [], [], {}
    for at, name in enumerate(names):
        spot = quote(f"EQUITY/PRICE/{name}/USD", note["spots"][at] / note["initial"][at])
        dividend = quote(
            f"EQUITY_DIVIDEND/RATE/{name}/USD/{(TODAY + days).ISO()}", note["dividends"][at] * pace
        )
        quote(f"EQUITY_OPTION/RATE_LNVOL/{name}/USD/10Y/ATMF", note["vols"][at] * pace**0.5)
        units = {"Currency": "USD", "DayCounter": "A365"}
        quotes = {"SpotQuote": spot, "Quotes": tags(Quote=dividend)}
        equities.append(curve(name, ForecastingCurve="FLAT", Type="DividendYield", **quotes, **units))
        vols.append(curve(name, Dimension="ATM", Expiries="10Y", **units))
    for (i, one), (j, other) in combinations(enumerate(names), 2):
        quote(f"CORRELATION/RATE/EQ-{one}/EQ-{other}/10Y/ATM", note["correlation"][i][j])
        kind = {
            "CorrelationType": "Generic",
            "QuoteType": "RATE",
            "Dimension": "Constant",
            "OptionTenors": "10Y",
        }
        dates = {"DayCounter": "A365", "Calendar": "NullCalendar", "BusinessDayConvention": "Unadjusted"}
        indices = {"Index1": f"EQ-{one}", "Index2": f"EQ-{other}", "Extrapolation": "true"}
        correlations.append(curve(one + other, **kind, **dates, **indices))
        pairs[f"EQ-{one}:EQ-{other}"] = f"Correlation/{one}{other}"
    curves = tags(
        YieldCurves=tags(YieldCurve=curve("FLAT", Currency="USD", DiscountCurve="", Segments=segment)),
        EquityCurves=tags(EquityCurve=equities),
        EquityVolatilities=tags(EquityVolatility=vols),
        Correlations=tags(Correlation=correlations),
    )
    sections = {
        "DiscountingCurves": named("DiscountingCurve", "currency", {"USD": "Yield/USD/FLAT"}),
        "EquityCurves": named("EquityCurve", "name", {name: f"Equity/USD/{name}" for name in names}),
        "EquityVolatilities": named(
            "EquityVolatility", "name", {name: f"EquityVolatility/USD/{name}" for name in names}
        ),
        "Correlations": named("Correlation", "name", pairs),
    }
    listed = "".join(named(section, "id", {"default": text}) for section, text in sections.items())
    zero = tags(Id="ZERO", TenorBased="true", DayCounter="A365", TenorCalendar="NullCalendar")
    inputs.setConventions(tags(Conventions=tags(Zero=zero)))
    inputs.setCurveConfigs(tags(CurveConfiguration=curves))
    inputs.setTodaysMarketParams(tags(TodaysMarket=listed))
    return lines


def portfolio_of(note: Option, names: list[str]) -> str:
    dates = [(TODAY + STEP * date).ISO() for date in range(1, note["observations"]["count"] + 1)]
    numbers = {
        "Coupon": note["coupon"]["amount"],
        "CouponLevel": note["coupon"]["level"],
        "CallLevel": note["autocall"]["level"],
        "Barrier": note["barrier"]["lower"],
    }
    data = tags(
        Event=tags(Name="Dates", ScheduleData=tags(Dates=tags(Dates=tags(Date=dates)))),
        Number=[tags(Name=name, Value=value) for name, value in numbers.items()],
        Index=tags(Name="Assets", Values=tags(Value=[f"EQ-{name}" for name in names])),
        Currency=tags(Name="Currency", Value="USD"),
    )
    script = tags(Code=f"<![CDATA[{SCRIPT}]]>", NPV="Note")
    trade = tags(TradeType="ScriptedTrade", ScriptedTradeData=tags(Script=script, Data=data))
    return tags(Portfolio=named("Trade", "id", {"note": trade}))


def engine_of(paths: int) -> str:
    """Black-Scholes paths, on Sobol points with a Brownian bridge."""
    model = {"Model": "BlackScholes", "BaseCcy": "USD", "EnforceBaseCcy": "false", "FullDynamicFx": "false"}
    engine = {"Engine": "MC", "Samples": paths, "RegressionOrder": 2, "TimeStepsPerYear": 1}
    product = tags(
        Model="Generic",
        ModelParameters=named("Parameter", "name", model | {"GridCoarsening": ""}),
        Engine="Generic",
        EngineParameters=named(
            "Parameter", "name", engine | {"Interactive": "false", "SequenceType": "SobolBrownianBridge"}
        ),
    )
    return tags(PricingEngines=named("Product", "type", {"ScriptedTrade": product}))


def price(note: Option, paths: int) -> tuple[float, float]:
    """The note's price, and the seconds that ORE reports for the pricing, without the market's set-up."""
    inputs, names = ore.InputParameters(), [f"SHARE{at}" for at in range(len(note["spots"]))]
    inputs.setAsOfDate(TODAY.ISO())
    inputs.setBaseCurrency("USD")
    inputs.setEntireMarket(True)
    inputs.setAllFixings(True)
    inputs.setBuildFailedTrades(False)
    quotes = set_market(inputs, note, names)
    inputs.setPricingEngine(engine_of(paths))
    inputs.setPortfolio(portfolio_of(note, names))
    inputs.insertAnalytic("NPV")
    app = ore.OREApp(inputs)
    app.run(ore.StrVector(quotes), ore.StrVector())

    def cell(name: str, heading: str) -> tuple[Any, int]:
        report = app.getReport(name)
        return report, [report.header(at) for at in range(report.columns())].index(heading)

    (values, value), (costs, cost) = cell("npv", "NPV"), cell("pricingstats", "AverageTiming")
    return values.dataAsReal(value)[0], costs.dataAsSize(cost)[0] / 1e6
