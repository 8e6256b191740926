//! The fit of one expiry, and of several.

use super::*;
use pricer_core::market::Sticky;
use rand::RngExt;

/// A short-dated law that is two lognormals: a rare fall, or the two outcomes of an earnings date.
struct Mixture {
    years: f64,
    /// Each lognormal's chance, its mean over the forward, and its deviation.
    parts: [[f64; 3]; 2],
}

impl Mixture {
    fn all(count: u64) -> impl Iterator<Item = Self> {
        (0..count).map(|index| {
            let random = &mut stream(Purpose::Evaluation, 2525, index);
            let years = random.random_range(2.0..14.0) / 365.0;
            let calm = random.random_range(0.12..0.35) * f64::sqrt(years);
            let [chance, fall, wide] = match index % 2 {
                0 => [
                    random.random_range(0.01..0.08),
                    random.random_range(0.03..0.15),
                    random.random_range(0.05..0.12),
                ],
                _ => [random.random_range(0.4..0.6), random.random_range(0.01..0.06), calm],
            };
            Self {
                years,
                parts: [
                    [chance, 1.0 - fall, wide],
                    [1.0 - chance, 1.0 + chance * fall / (1.0 - chance), calm],
                ],
            }
        })
    }

    /// Earnings dates whose two outcomes lie so far apart that the density between them is nearly zero.
    fn far_apart(count: u64) -> impl Iterator<Item = Self> {
        (0..count).map(|index| {
            let random = &mut stream(Purpose::Evaluation, 2527, index);
            let years = random.random_range(2.0..14.0) / 365.0;
            let calm = random.random_range(0.2..0.35) * f64::sqrt(years);
            let (chance, fall) = (random.random_range(0.4..0.6), random.random_range(2.0..3.0) * calm);
            let rise = chance * fall / (1.0 - chance);
            Self { years, parts: [[chance, 1.0 - fall, calm], [1.0 - chance, 1.0 + rise, calm]] }
        })
    }

    fn price(&self, strike: f64) -> f64 {
        let part = |&[chance, mean, deviation]: &[f64; 3]| {
            chance
                * Black::new(side(strike), 100.0 * mean, strike, (strike / (100.0 * mean)).ln(), deviation)
                    .price
        };
        self.parts.iter().map(part).sum()
    }

    /// The strikes, `step` apart, whose options are worth something.
    fn strikes(&self, step: f64) -> Vec<f64> {
        let all = (0..).map(|place| 70.0 + step * f64::from(place)).take_while(|&strike| strike < 130.0);
        all.filter(|&strike| self.price(strike) > 2e-3).collect()
    }

    /// The volatility at each of the `strikes`, of what `change` makes of its price.
    fn vols(&self, strikes: &[f64], change: impl Fn(f64) -> f64) -> Vec<Option<f64>> {
        strikes.iter().map(|&strike| vol_of(strike, change(self.price(strike)), self.years)).collect()
    }

    fn smile(&self, step: f64, change: impl Fn(f64) -> f64) -> Value {
        json!({"strikes": self.strikes(step), "values": self.vols(&self.strikes(step), change)})
    }
}

/// Holds that the price has no jump above 1e-4 as the spot walks, or the volatilities do. A third difference of a
/// smooth price is tiny on so fine a walk, and that of a jump is twice the jump.
pub fn assert_no_jump(option: &Value) {
    let with_spot = |step: f64| with(option, json!({"spots": [100.0 + 0.004 * step]}));
    let with_vols = |step: f64| {
        let mut moved = option.clone();
        for vol in moved["vols"][0]["values"].as_array_mut().unwrap() {
            *vol = json!(vol.as_f64().unwrap() + 1e-4 * step);
        }
        moved
    };
    for walk in [&with_spot as &dyn Fn(f64) -> Value, &with_vols] {
        let prices = Vec::from_iter((-30..=30).map(|step| priced(&walk(f64::from(step))).price));
        for four in prices.windows(4) {
            assert_near(
                0.5 * (four[3] - 3.0 * four[2] + 3.0 * four[1] - four[0]),
                0.0,
                1e-4,
                option.to_string(),
            );
        }
    }
}

/// Holds that a bump of 1% in the spot alone gives the gamma of `sticky: "strike"`, within a tenth.
pub fn assert_gamma_of_bump(option: &Value) {
    let [down, middle, up] = [99, 100, 101].map(|spot| priced(&with(option, json!({"spots": [spot]}))).price);
    let found = valued(option, Request { sticky: Sticky::Strike, ..Request::default() }, Detail::Greeks);
    let gamma = found.greeks.unwrap().gammas[0];
    assert_near(up - 2.0 * middle + down, gamma, 0.1 * gamma.abs(), option.to_string());
}

#[test]
fn a_steep_seven_day_smile_is_met() {
    let (strikes, vols) =
        ([80, 85, 90, 95, 98, 100, 102, 105], [0.75, 0.6, 0.45, 0.28, 0.18, 0.13, 0.11, 0.14]);
    let (smile, years) = (json!({"strikes": strikes, "values": vols}), 7.0 / 365.0);
    for (strike, vol) in strikes.map(f64::from).into_iter().zip(vols) {
        let found = priced(&quoted(&smile, strike, years));
        assert_near(found.price, black(strike, vol * f64::sqrt(years)), 1e-6, strike);
        assert_eq!(found.notes, []);
    }
    assert_near(priced(&quoted(&smile, 80.0, years)).price, 0.0525, 5e-5, "the put at 80");
    assert_no_jump(&quoted(&smile, 80.0, years));
    assert_gamma_of_bump(&quoted(&smile, 80.0, years));
}

#[test]
fn jumps_and_earnings_are_met_at_their_quotes_and_between_them() {
    for law in Mixture::all(24) {
        let smile = law.smile(0.5, |price| price);
        for strike in law.strikes(0.5).into_iter().step_by(3).skip(1).flat_map(|own| [own, own - 0.25]) {
            let found = priced(&quoted(&smile, strike, law.years));
            assert_near(found.price, law.price(strike), 5e-4, (strike, smile.to_string()));
            assert_eq!(found.notes, [], "{smile}");
        }
    }
}

/// A spot that moves under fixed volatilities makes a small arbitrage between the two outcomes.
#[test]
fn a_small_arbitrage_between_two_outcomes_leaves_no_quote_out() {
    for law in Mixture::far_apart(24) {
        let (smile, strikes) = (law.smile(2.0, |price| price), law.strikes(2.0));
        for (&strike, vol) in strikes.iter().zip(law.vols(&strikes, |price| price)) {
            for spot in [99.0, 99.5, 100.5, 101.0] {
                let option = with(&quoted(&smile, strike, law.years), json!({"spots": [spot]}));
                let expected = priced(&with(&option, json!({"vols": [vol]}))).price;
                assert_near(priced(&option).price, expected, 5e-3, option.to_string());
            }
        }
        assert_no_jump(&quoted(&smile, strikes[strikes.len() / 3], law.years));
    }
}

#[test]
fn ticks_in_the_wings_do_not_drag_the_money_nor_make_the_price_jump() {
    for law in Mixture::all(6) {
        let smile = law.smile(0.25, |price| ((price / 1e-3).floor() + 0.5) * 1e-3);
        let option = quoted(&smile, 100.0, law.years);
        assert_near(priced(&option).price, law.price(100.0), 1.5e-3, smile.to_string());
        assert_no_jump(&option);
    }
}

#[test]
fn the_fit_stays_between_bids_and_asks_of_which_some_are_missing() {
    for (law, tick) in Mixture::all(16).zip([0.002, 0.01, 0.05].into_iter().cycle()) {
        let strikes = law.strikes(0.5);
        let [bid, ask] = [f64::floor, f64::ceil].map(|round| move |price: f64| round(price / tick) * tick);
        let (bids, mut asks) = (law.vols(&strikes, bid), law.vols(&strikes, ask));
        asks[3] = None;
        let smile = json!({"strikes": strikes, "bids": bids, "asks": asks});
        for &strike in strikes.iter().filter(|&&strike| strike != strikes[3]) {
            let (found, exact) = (priced(&quoted(&smile, strike, law.years)), law.price(strike));
            assert!(
                bid(exact) <= found.price && found.price <= ask(exact),
                "{strike}: {found:?} from {smile}"
            );
        }
    }
}

#[test]
fn a_bad_quote_is_left_out_and_named() {
    let clean = &skewed(100.0, 0.25)["smiles"][2];
    let (strike, vol) = (
        |at: usize| clean["strikes"][at].as_f64().unwrap(),
        |at: usize| clean["values"][at].as_f64().unwrap(),
    );
    for (bad, factor) in [(7, 1.6), (5, 0.5), (8, 1e-4), (3, 2.0)] {
        let mut smile = clean.clone();
        smile["values"][bad] = json!(factor * vol(bad));
        for at in [bad - 1, bad, bad + 1] {
            let found = priced(&quoted(&smile, strike(at), 0.5));
            assert_near(
                found.price,
                black(strike(at), vol(at) * f64::sqrt(0.5)),
                if at == bad { 0.02 } else { 5e-3 },
                (bad, at),
            );
            assert!(
                matches!(found.notes[0], Remark::QuoteLeftOut { quote, .. } if quote.strike == strike(bad)),
                "{:?}",
                found.notes
            );
        }
    }
}

#[test]
fn a_note_gives_the_move_in_price_of_the_quotes_that_the_option_depends_on() {
    let law = Mixture::all(1).next().unwrap();
    let smile = law.smile(0.25, |price| ((price / 0.01).floor() + 0.5) * 0.01);
    let mut noted = 0;
    for strike in law.strikes(0.25) {
        let found = priced(&quoted(&smile, strike, law.years));
        let moved = (found.price - ((law.price(strike) / 0.01).floor() + 0.5) * 0.01).abs();
        if moved > 6e-4 {
            assert!(
                matches!(found.notes[..], [Remark::QuotesMoved { quote, change }] if change >= 0.999 * moved && (quote.strike - strike).abs() < 0.3),
                "{found:?}"
            );
            noted += 1;
        }
    }
    assert!(noted > 10, "{noted}");
}

#[test]
fn a_surface_meets_its_quotes_and_no_option_is_worth_less_for_expiring_later() {
    // The short expiry has the wider quotes.
    let mut vols = skewed(100.0, 0.25);
    vols["smiles"][0] = json!({"strikes": [55, 70, 85, 100, 110], "values": [0.58, 0.47, 0.36, 0.25, 0.22]});
    for (expiry, years) in
        vols["times"].as_array().unwrap().iter().map(|time| time.as_f64().unwrap()).enumerate()
    {
        let [strikes, values] =
            ["strikes", "values"].map(|key| vols["smiles"][expiry][key].as_array().unwrap());
        for (strike, vol) in
            strikes.iter().zip(values).map(|(a, b)| (a.as_f64().unwrap(), b.as_f64().unwrap()))
        {
            assert_near(
                priced(&quoted(&vols, strike, years)).price,
                black(strike, vol * years.sqrt()),
                2e-4,
                (years, strike),
            );
        }
    }
    for strike in (8..40).map(|place| 5.0 * f64::from(place)) {
        let prices = [0.05, 0.1, 0.2, 0.25, 0.5, 0.7, 1.0, 3.0, 4.0]
            .map(|years| priced(&quoted(&vols, strike, years)).price);
        assert!(prices.is_sorted_by(|earlier, later| earlier - 1e-5 <= *later), "{strike}: {prices:?}");
    }
}

#[test]
fn outside_its_times_a_surface_keeps_its_volatilities() {
    let vols = skewed(100.0, 0.25);
    for (years, expiry) in [(0.03, 0), (4.0, 5)] {
        let [strike, vol] = ["strikes", "values"].map(|key| vols["smiles"][expiry][key][5].as_f64().unwrap());
        let found = priced(&quoted(&vols, strike, years));
        assert_near(found.implied_vol.unwrap(), vol, 1e-6, years);
        assert_eq!(found.notes.contains(&Remark::PastLastExpiry { asset: 0, expiry: 3.0 }), years > 3.0);
    }
}

#[test]
fn the_largest_smile_and_the_longest_surface_are_fitted() {
    let smile = |count: u32, years: f64| {
        let strikes =
            Vec::from_iter((0..count).map(|place| 50.0 + 100.0 * f64::from(place) / f64::from(count)));
        let vol = |strike: &f64| (1e5 * (0.25 + 0.01 * years - 0.1 * (strike / 100.0).ln())).round() / 1e5;
        json!({"values": Vec::from_iter(strikes.iter().map(vol)), "strikes": strikes})
    };
    let times = Vec::from_iter((1..=100).map(|place| 0.02 * f64::from(place)));
    let smiles = Vec::from_iter(times.iter().map(|&time| smile(if time == 1.0 { 2000 } else { 20 }, time)));
    let found = priced(&quoted(&json!({"times": times, "smiles": smiles}), 100.0, 1.0));
    assert_near(found.implied_vol.unwrap(), 0.26, 1e-5, found.notes);
}

#[test]
fn volatilities_that_are_rounded_to_a_tenth_of_a_point_are_fitted() {
    let (times, strikes) =
        ([0.25, 0.5, 1.0, 2.0, 3.0], [50, 60, 70, 80, 90, 100, 110, 120, 140].map(f64::from));
    for level in (20..60).map(|points| 0.01 * f64::from(points)) {
        let vol = |strike: f64, years: f64| (1e3 * skew(level, strike / 100.0, years)).round() / 1e3;
        let smile = |years: f64| json!({"strikes": strikes, "values": strikes.map(|own| vol(own, years))});
        let vols = json!({"times": times, "smiles": times.map(smile)});
        for strike in strikes {
            let found = priced(&quoted(&vols, strike, 3.0));
            assert_near(found.implied_vol.unwrap(), vol(strike, 3.0), 1e-3, (level, strike));
        }
    }
}

#[test]
fn close_expiries_with_unlike_ranges_of_strikes_are_met() {
    let random = &mut stream(Purpose::Evaluation, 2526, 0);
    let times = Vec::from_iter((1..=40).map(|weeks| f64::from(weeks) / 52.0));
    let mut smile = |&years: &f64| {
        let [low, high] = [random.random_range(-1.0..-0.4), random.random_range(0.3..0.6)];
        let share = |place: i32| ((low + (high - low) * f64::from(place) / 14.0) * years.sqrt()).exp();
        let quote = |place| (100.0 * share(place), skew(0.25, share(place), years));
        let (strikes, values): (Vec<_>, Vec<_>) = (0..15).map(quote).unzip();
        json!({"strikes": strikes, "values": values})
    };
    let vols = json!({"smiles": Vec::from_iter(times.iter().map(&mut smile)), "times": times});
    for (at, &years) in times.iter().enumerate() {
        for place in [0, 7, 14] {
            let [strike, vol] =
                ["strikes", "values"].map(|key| vols["smiles"][at][key][place].as_f64().unwrap());
            let found = priced(&quoted(&vols, strike, years));
            assert_near(found.price, black(strike, vol * years.sqrt()), 5e-4, (years, strike));
        }
    }
}

#[test]
fn one_bad_quote_of_five_takes_no_neighbour_with_it() {
    let smile = json!({"strikes": [70, 85, 100, 120, 150], "values": [0.36, 0.325, 0.6, 0.28, 0.275]});
    let found = priced(&quoted(&smile, 85.0, 1.0));
    assert_near(found.price, black(85.0, 0.325), 5e-3, &found);
    assert!(matches!(found.notes[0], Remark::QuoteLeftOut { quote, .. } if quote.strike == 100.0));
}
