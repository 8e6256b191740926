//! `deep-basket market`, on invented files in the layouts that exchanges and vendors use.

use crate::program::{Ran, assert_near, number, run_in, run_with_files};
use serde_json::{Value, json};

const SPOT: f64 = 100.0;
const RATE: f64 = 0.05;

/// Each expiry, its days from 2027-01-04, and how an option's symbol writes it.
const EXPIRIES: [(&str, f64, &str); 3] =
    [("2027-02-19", 46.0, "270219"), ("2027-06-18", 165.0, "270618"), ("2027-12-17", 347.0, "271217")];

fn strikes() -> impl Iterator<Item = f64> {
    (16..=24).map(|step| 5.0 * f64::from(step))
}

fn smile(strike: f64) -> f64 {
    let moneyness = (strike / SPOT).ln();
    0.28 - 0.15 * moneyness + 0.2 * moneyness * moneyness
}

/// What the asset pays: a yield, and cash on days from the market's date.
#[derive(Clone, Copy)]
struct Dividends(f64, &'static [(f64, f64)]);

const YIELD: Dividends = Dividends(0.03, &[]);

/// A call's or a put's price on a binomial tree, which shares no code with the pricer. Cash dividends are held in escrow.
fn by_tree(sign: f64, strike: f64, days: f64, Dividends(paid, cash): Dividends, is_american: bool) -> f64 {
    let escrow = |day: f64| -> f64 {
        let ahead = cash.iter().filter(|own| own.0 > day && own.0 <= days);
        ahead.map(|(when, amount)| amount * (-RATE * (when - day) / 365.0).exp()).sum()
    };
    let on = |steps: i32| {
        let step = days / 365.0 / f64::from(steps);
        let up = (smile(strike) * step.sqrt()).exp();
        let chance = (((RATE - paid) * step).exp() - 1.0 / up) / (up - 1.0 / up);
        let (mut values, risky) = (vec![0.0f64; steps as usize + 2], SPOT - escrow(0.0));
        for time in (0..=steps).rev() {
            let (mut level, held) =
                (risky * up.powi(-time), escrow(days * f64::from(time) / f64::from(steps)));
            for at in 0..=time as usize {
                let kept = (-RATE * step).exp() * (chance * values[at + 1] + (1.0 - chance) * values[at]);
                let may_exercise = is_american || time == steps;
                values[at] = if may_exercise { kept.max(sign * (level + held - strike)) } else { kept };
                level *= up * up;
            }
        }
        values[0]
    };
    (on(800) + on(801)) / 2.0
}

/// The bid and the ask around a price.
fn quotes(sign: f64, strike: f64, days: f64, dividends: Dividends, is_american: bool) -> [f64; 2] {
    let price = by_tree(sign, strike, days, dividends, is_american);
    [(price - 0.01).max(0.0), price + 0.01].map(|own| (own * 1e4).round() / 1e4)
}

/// A `header`, and the text that `row` makes of each expiry and strike with the call's and the put's quotes.
fn chain(
    header: &str,
    (dividends, is_american): (Dividends, bool),
    row: impl Fn((&str, f64, &str), f64, [f64; 2], [f64; 2]) -> String,
) -> String {
    let rows = EXPIRIES.iter().flat_map(|&expiry| strikes().map(move |strike| (expiry, strike))).map(
        |(expiry, strike)| {
            let [call, put] = [1.0, -1.0].map(|sign| quotes(sign, strike, expiry.1, dividends, is_american));
            row(expiry, strike, call, put)
        },
    );
    [header.to_string()].into_iter().chain(rows).collect::<Vec<_>>().join("\n")
}

fn one_option_a_row(terms: (Dividends, bool)) -> String {
    chain(
        ",ticker,expiration,strike,optionType,bid,ask,impliedVolatility,spotPrice",
        terms,
        |expiry, strike, call, put| {
            let row = |(kind, [bid, ask]): (&str, [f64; 2])| {
                format!("0,Tern,{},{strike},{kind},{bid},{ask},0.00001,100", expiry.0)
            };
            [("Call", call), ("Put", put)].map(row).join("\n")
        },
    )
}

/// Builds a market, and checks its European volatility at every quote that is worth five cents.
#[track_caller]
fn assert_gives_the_smile(
    chain: &str,
    flags: &str,
    base: Option<Value>,
    expiries: usize,
    within: f64,
) -> Ran {
    let (folder, base) = (tempfile::tempdir().unwrap(), base.map(|own| own.to_string()));
    let flags = format!("{flags} {}", base.as_ref().map_or("", |_| "--market @base.json"));
    let files = [("chain.csv", chain), ("base.json", base.as_deref().unwrap_or(""))];
    let built = run_in(
        &folder,
        &format!("market --as-of 2027-01-04 --chain @chain.csv --out @m.json {flags}"),
        &files,
        "",
    );
    assert_eq!(built.status, 0, "{built:?}");
    let wanted = EXPIRIES[..expiries].iter().flat_map(|expiry| strikes().map(move |strike| (expiry, strike)));
    let wanted = Vec::from_iter(wanted.filter(|&(expiry, strike)| {
        by_tree(if strike < SPOT { -1.0 } else { 1.0 }, strike, expiry.1, YIELD, false) > 0.05
    }));
    let trade = |&(expiry, strike): &(&(&str, f64, &str), f64)| {
        json!({"assets": ["Tern"], "strike": strike, "maturity": expiry.0}).to_string() + "\n"
    };
    let vols = run_in(&folder, "price - --market @m.json", &[], &String::from_iter(wanted.iter().map(trade)))
        .column("implied_vol");
    assert!(vols.len() >= 7 * expiries);
    wanted.iter().zip(vols).for_each(|(&(_, strike), vol)| assert_near(vol, smile(strike), within));
    built
}

#[test]
fn american_quotes_give_european_volatilities() {
    let flags = "--rate 5% --exercise american";
    assert_gives_the_smile(&one_option_a_row((YIELD, true)), flags, None, 3, 0.002);
    let cash = Dividends(0.0, &[(30.0, 0.8), (120.0, 0.8), (211.0, 0.8), (302.0, 0.8)]);
    let paid = json!({"times": ["2027-02-03", "2027-05-04", "2027-08-03", "2027-11-02"], "amounts": [0.8, 0.8, 0.8, 0.8]});
    let base = json!({"date": "2027-01-04", "currency": "USD", "assets": {"Tern": {"spot": 100, "vol": 0.3, "dividend": paid}}});
    assert_gives_the_smile(&one_option_a_row((cash, true)), flags, Some(base), 3, 0.002);
}

#[test]
fn calls_and_puts_side_by_side_give_the_rate_and_the_forwards_too() {
    let header =
        "\nTERN INDEX,Last: 100,Change: 0.5\n\nExpiration Date,Calls,Bid,Ask,IV,Strike,Puts,Bid,Ask,IV";
    let mut text = chain(header, (YIELD, false), |(date, _, code), strike, call, put| {
        let symbol = |side: char| format!("TERN{code}{side}{:08}", 1000.0 * strike);
        format!(
            "{date},{},{},{},0,{strike},{},{},{},0",
            symbol('C'),
            call[0],
            call[1],
            symbol('P'),
            put[0],
            put[1]
        )
    });
    text += "\n2027-06-18,TERNW270618C00150000,0,0.05,0,150,TERNW270618P00150000,0,0,0";
    text += "\n2026-12-18,TERN261218C00100000,1,2,0,100,TERN261218P00100000,1,2,0";
    let report = assert_gives_the_smile(&text, "--asset Tern", None, 3, 0.002);
    assert!(report.out.contains("expired"), "{report:?}");
}

#[test]
fn prices_in_units_of_the_asset_are_converted() {
    let header = "instrument_name,currency,type,strike,expiration,best_bid_price,best_ask_price,spot_ref,underlying_price";
    let text = chain(header, (Dividends(0.0, &[]), false), |(date, days, _), strike, call, put| {
        let forward = SPOT * (RATE * days / 365.0).exp();
        let row = |(kind, [bid, ask]): (&str, [f64; 2])| {
            format!(
                "x,Tern,{kind},{strike},{date} 08:00:00+00:00,{:.6},{:.6},100,{forward}",
                bid / SPOT,
                ask / SPOT
            )
        };
        [("call", call), ("put", put)].map(row).join("\n")
    });
    assert_gives_the_smile(&text, "--asset Tern --rate 5%", None, 3, 0.002);
}

#[test]
fn a_chain_with_no_asset_and_no_expiry_takes_them_from_flags() {
    let row =
        |expiry: (&str, f64, &str), strike: f64, call: [f64; 2], put: [f64; 2]| match expiry == EXPIRIES[0] {
            true => format!(",\"1,20,000\",-,{},{},{strike:.2},{},{},-,7,", call[0], call[1], put[0], put[1]),
            false => String::new(),
        };
    let text = chain("CALLS,,PUTS\n,OI,IV,BID,ASK,STRIKE,BID,ASK,IV,OI,", (YIELD, false), row);
    assert_gives_the_smile(&text, "--asset Tern --spot 100 --expiry 2027-02-19 --rate 5%", None, 1, 0.002);
    build(&text, "--asset Tern").assert_refused(2, &["--expiry"]);
}

fn build(chain: &str, flags: &str) -> Ran {
    run_with_files(
        &format!("market --as-of 2027-01-04 --chain @c.csv --out @m.json {flags}"),
        &[("c.csv", chain)],
        "",
    )
}

#[test]
fn junk_on_another_asset_is_left_out_and_a_column_may_be_named() {
    let text =
        one_option_a_row((YIELD, false)).replace(",ask,", ",Other side,") + "\n0,Wren,never,-5,Swap,x,y,z,0";
    let flags = "--rate 5% --asset Tern --column #7=ask";
    assert!(assert_gives_the_smile(&text, flags, None, 3, 0.002).out.contains("Wren"));
}

#[test]
fn two_quote_dates_in_one_file_are_refused() {
    let text = "quote date,asset,expiry,strike,type,bid,ask\n2027-01-04,Tern,2027-06-18,100,call,5,6\n2026-12-31,Tern,2027-06-18,100,put,5,6";
    build(text, "--spot 100").assert_refused(2, &["2027-01-04", "2026-12-31"]);
}

#[test]
fn a_column_may_be_named_for_smiles() {
    let text = "asset,maturity,strike,Level\nTern,1,80,0.3\nTern,1,100,0.25\nTern,1,120,0.22";
    let call =
        json!({"assets": ["Tern"], "spots": [100], "strike": 80, "maturity": 1, "rate": 0}).to_string();
    let ran = run_with_files("price - --smiles @c.csv --column Level=vol", &[("c.csv", text)], &call);
    assert_near(ran.column("implied_vol")[0], 0.3, 1e-4);
}

/// The market that some `flags` build from one file, and the run.
fn built_from(flags: &str, text: &str) -> (Value, Ran) {
    let folder = tempfile::tempdir().unwrap();
    let ran = run_in(
        &folder,
        &format!("market --as-of 2027-01-04 --out @m.json {flags} @f.csv"),
        &[("f.csv", text)],
        "",
    );
    assert_eq!(ran.status, 0, "{ran:?}");
    (serde_json::from_slice(&std::fs::read(folder.path().join("m.json")).unwrap()).unwrap(), ran)
}

#[test]
fn par_yields_become_the_zero_rates_that_price_their_bonds_at_par() {
    let text = "Date,\"6 Mo\",\"1 Yr\",\"18 Mo\",\"2 Yr\"\n01/05/2027,9,9,9,9\n01/04/2027,3,3.5,4.25,5\n12/31/2026,1,1,1,1";
    let curve = built_from("--rates", text).0["rates"]["USD"].clone();
    let factors = [0, 1, 2, 3].map(|at| (-number(&curve["times"][at]) * number(&curve["values"][at])).exp());
    for (at, coupon) in [0.03, 0.035, 0.0425, 0.05].into_iter().enumerate() {
        assert_near(coupon / 2.0 * factors[..=at].iter().sum::<f64>() + factors[at], 1.0, 1e-7);
    }
}

#[test]
fn a_history_gives_volatilities_a_valid_matrix_and_a_note_on_a_split() {
    // On the first 28 days of each month, Tern moves by 1% and Wren by 2% the other way. Lark has gaps, and splits.
    let row = |at: usize| {
        let swing = |size: f64| (size * (at % 2) as f64).exp();
        let lark = if at % 7 == 3 {
            String::new()
        } else {
            (swing(0.01) * if at < 100 { 80.0 } else { 40.0 }).to_string()
        };
        format!(
            "2026-{:02}-{:02},{},{},{lark}\n",
            5 + at / 28,
            1 + at % 28,
            100.0 * swing(0.01),
            50.0 * swing(-0.02)
        )
    };
    let (market, ran) = built_from(
        "--rate 0 --history",
        &format!(",Closes,,\ndate,Tern,Wren,Lark\n{}", String::from_iter((0..224).map(row))),
    );
    let vol = |name: &str| number(&market["assets"][name]["vol"]);
    assert_near(vol("Wren") / vol("Tern"), 2.0, 1e-3);
    assert!((0.15..0.2).contains(&vol("Tern")) && vol("Lark") < 0.2, "{} {}", vol("Tern"), vol("Lark"));
    assert_near(number(&market["correlation"]["matrix"][0][1]), -1.0, 0.02);
    assert_eq!(market["closes"]["Wren"]["2026-05-01"], 50.0);
    assert!(ran.err.contains("split") && ran.err.contains("Lark"), "{ran:?}");
    let basket = json!({"assets": ["Tern", "Wren", "Lark"], "strike": 60, "maturity": 1}).to_string();
    assert!(
        run_with_files("price - --market @m.json", &[("m.json", &market.to_string())], &basket)
            .column("price")[0]
            > 0.0
    );
}
