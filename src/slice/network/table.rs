//! Networks that were found ahead of time, by longer searches than the compiler has time for.
//!
//! Each is written as pairs of letters, one pair for each exchange. The letters `a` to `z` are wires 0 to 25, and `A`
//! onward are wires 26 and up. The tests check every network on all inputs of zeroes and ones.
//!
//! The networks for unsorted items are the shortest known. They are from the lists in Bert Dobbelaere's SorterHunter
//! (MIT licence, commit 392762f), which credits their first finders.

use super::exchanges::Network;
use super::poset::WirePoset;
use crate::slice::candidates::Ranks;
use crate::slice::shape::SliceShape;

/// A network that sorts the wires, if they are unsorted and the table has their number.
pub(super) const fn sorting(poset: &WirePoset) -> Option<Network> {
    match poset.len {
        2..=20 if poset.is_unsorted() => Some(decode(SORTS[poset.len - 2])),
        _ => None,
    }
}

/// A network for those ranks, if they are the median or the middle pair of a partial order that the tables cover.
pub(super) const fn median(poset: &WirePoset, ranks: Ranks) -> Option<Network> {
    let (len, middle) = (poset.len, poset.len / 2);
    if ranks.highest != middle || ranks.lowest < len.saturating_sub(1) / 2 {
        return None;
    }
    match len {
        3..=25 if poset.is_unsorted() => {
            let mut network = decode(MEDIANS[len - 3]);
            if len % 2 == 0 {
                network.push(middle - 1, middle);
            }
            Some(network)
        }
        13 if is_middle_of_grid(poset, 5) => Some(decode(GRID_5_BY_5)),
        29 if is_middle_of_grid(poset, 7) => Some(decode(GRID_7_BY_7)),
        _ => None,
    }
}

/// Whether the wires are ordered like the candidates for the median of a square grid.
const fn is_middle_of_grid(poset: &WirePoset, side: usize) -> bool {
    let median = Ranks::one(side * side / 2, side * side);
    match &WirePoset::of_shape(SliceShape::Grid { columns: side }, median) {
        Some(grid) => poset.has_same_order(grid),
        None => false,
    }
}

const fn decode(text: &str) -> Network {
    const fn wire(letter: u8) -> usize {
        (if letter >= b'a' {
            letter - b'a'
        } else {
            letter - b'A' + 26
        }) as usize
    }

    let (mut network, mut rest) = (Network::EMPTY, text.as_bytes());
    while let [b' ', low, high, others @ ..] | [low, high, others @ ..] = rest {
        network.push(wire(*low), wire(*high));
        rest = others;
    }
    network
}

/// Sorting networks for 2 to 20 items.
const SORTS: [&str; 19] = [
    "ab",
    "ac ab bc",
    "ac bd ab cd bc",
    "ad be ac bd ab ce bc de cd",
    "af bd ce bc de ad cf ab cd ef bc de",
    "ag cd ef ac be dg ab cf de bc eg cd ef bc de fg",
    "ac bd eg fh ae bf cg dh ab cd ef gh ce df be dg bc de fg",
    "ad bh cf ei ah ce di fg ac bd ef hi be dg fh ab ce df gi cd ef gh bc de fg",
    "ai bj ch df eg ac be fi hj ad ce fh gj ab dg ij bf cd ei gh bc df eg hi cd ef gh de fg",
    "aj bg ce dh fi ab df ek gj hi bd cf eh ik ae bc dh fj gi ab cg ef hi jk ce dg fh ij bc de fg hi cd ef gh",
    "ai bh cg dl ek fj ab cf de gj hi kl ac bg fk jl ad bc eg fh il jk be df gi hk bd cf gj ik cd ef gh ij eg fh \
     de fg hi",
    "am bk cj dh fl gi bg cd el hj ik ae bc dg hi jk lm eg fj il km af di eh gl jk ab cf gj hi kl bd ce fg jk bc \
     de fh gi cd ef gh ij de fg",
    "ab cd ef gh ij kl mn ac bd ei fj km ln ae bc dh fi gk jn lm ag bf dj ek hn im ck dl eg hj bd ci fl gh km be \
     cg df hl ik jm ce dg fi hk jl de fg hi jk gh",
    "bc dk eo fi gn hm jl ao bf ci dh gj km ln ah bg cj ek fl in mo ag ce df hl ik jm no ad bc eh fj gi kl mn ab \
     cd eg hj km ln bc df ik lm de fg hi jk cd ef gh ij kl fg hi",
    "an bm cp do ei fg hl jk af bh cj de gn io kp lm ab cd ef gi hj kl mn op ac bd ek fl gh ij mo np bc dm eg fh \
     ik jl no be cg fi hk jn lo ce dg jm ln df gi hj km de fg hi jk lm gh ij",
    "al bp ck df eg im jq no ag bn ci eo fp hl ai dh ej gq kl mo ac be fg hn ij km lo pq ad cf gl hk jn mp oq ab \
     de fk gj hi lp no bc dh ei gm ln op bd ch ef jl km no cd eg fh ik de gi hj km fg hi jk lm ef gh ij kl mn",
    "ab cd ef gh ij kl mn op qr ac bd em fn gi jl oq pr ao bq cp dr ag bk cj hq ip lr be dj fh io km nq ab cf dn \
     eo hj ik mp qr bc df eg ln mo pq ei fm gk hl jn be ci dg fh jp km lo nq ce fi gk hl jm np df gi hk jl mo de \
     fg hi jk lm no",
    "am be ci df gr hl jo kn pq ac bh dg el fr im kp nq os dk eo fp gn hj lr qs ah bk eg jp lq mr no ad cg fh il \
     mq bi cj de gp hn kl ms bd cf gj hm ik lo rs ab cd ei gk jm op qr bc fi gh jl kn oq pr dg ef hj ik lm no pq \
     de fg hi jk ln mo cd ef gh ij kl mn op",
    "ad bh cf ei gj kn lp ms or qt ao bl cq dr em ft gk hp is jn ae bc di fh lq mo pt rs bg cm df el hr ip ns oq \
     ab cg hk jm nr st bg fj hl im ko ns df eh ik jl mp oq bd ce fh gk jn mo pr qs bc de gh ij kl mn pq rs cd eg \
     fi hj km lo np qr ef gi hk jm ln op de fg hi jk lm no pq",
];

/// Median networks for 3 to 25 items. For an even number, the two middle items end on the two middle wires, in either
/// order.
const MEDIANS: [&str; 23] = [
    "ab bc ab",
    "ab cd ac bd",
    "ab cd ac bd ce bc ce",
    "ab ef af bd ce ac be df bc de",
    "ag bc de ac be df ab cf eg bd ce de cd",
    "ac bd eg fh ae bf cg dh ab ce df gh cd ef be dg",
    "ah bc df ei ac bf di eh ad be ci fh de fg cf eg cd ef de",
    "ab df eg ij ad bf ei gj bd gi ag be dj fi cg dh cd gh de fg df eg",
    "ab cd ef gh ij ac bd eg fh bc fg af be ch dg cf de ci ej ik di fk ef ei fi",
    "ab cd ef gh ij kl ac bd eg fh ik jl ae bk cj fg hl cg dh ei fj bf ci dj gk df gi dg fi",
    "ab cd ef gh ij kl ai bj ce df gk hl ag bh de ik jl cg dk ei fj bd eg hi dm fg df gm fh gk fg gh",
    "ab cd ef gh ij kl mn aj ck dl en am bn eg hj ae bk dm fh gi jn bi ce fm jl bf de im jk df ej ik eg hj fh gi \
     fg hi",
    "ag bk co dj em fn hl ah cf de gl ik jm no ej fn gh eh fj gn af ce dg ho jl mn be fi gm bg eh ij ei fg hm jk \
     gi hj eg hi gh",
    "ab cd ef gh ij kl mn op ag ce jp ln ej gl bj dl em go ae bk cg di fo hm jn lp bm do eh fg il jk bd ef gh ij \
     kl mo df gi hj km fi hk fh ik",
    "ab cd ef gh ij kl mn op ac bd eg fh ik jl mo np bc fn go jk bj ck fg no be cn fi gj hk lo cg eh il jn ai dl \
     em hp jq di gj hm dh iq hj im gh ij hi",
    "bc de fg hi jk lm no pq ac df eg hj ik ln mo pr ae bf co dp mq nr an bm cg er fq lp ab em fn qr en fj im eh \
     fl gm kn bl gq hi jk ci gk hl jp cj dl go ip gj il gi jl",
    "bc de fg hi jk lm no pq ac df eg hj ik ln mo pr ae bf co dp mq nr an bm cg er fq lp ab em fn qr en fj im eh \
     fl gm kn bl gq hi jk ci gk hl jp cj dl go ip gj il gi jl ij js ij",
    "ab cd ef gh ij kl mn op qr st ac bd eg fh ik jl mo np qs rt bf cg dp eq nr os bo cn dh fs gr mq aq bc dt fn \
     go rs ae fo gk jn pt fi gm hn lo cm hr ij kl dj hl im kq dk em hp jq hk jm hj km",
    "ab cd ef gh ij kl mn op qr st ac bd eg fh ik jl mo np qs rt bf cg dp eq nr os bo cn dh fs gr mq aq bc dt fn \
     go rs ae fo gk jn pt fi gm hn lo cm hr ij kl dj hl im kq dk em hp jq hk jm hj km jk ku jk",
    "bc de fg hi jk lm no pq rs tu ac df eg hj ik ln mo pr qs tv ae bf cg hl im jn ko pt qu rv ai bj dl go hp ks \
     mu nv cm ek fn iq jt lr aj bl ce di ku mv ns rt ij mn gn ip jl km ek gm jp lr cl ep gr kt fl gp kq fg kl pq \
     gk lp",
    "bc de fg hi jk lm no pq rs tu ac df eg hj ik ln mo pr qs tv ae bf cg hl im jn ko pt qu rv ai bj ck dl em fn \
     go hp cs eu fv iq jr lt al bi ce dj ku mv ns rt ij km gm jl kn ek jp lr cl ip kt nr ep fl gn kq gp kw lq gk \
     pw fk lp kl lp",
    "ab cd ef gh ij kl mn op qr st uv wx ac bd eg fh ik jl mo np qs rt uw vx ae bf cg dh im jn ko lp qu rv sw tx \
     bj ck em hp iq lt nv ow aq dn fl go hx jr ku ms bk cm df ej lv nw ot su jk no ho jq km ln fl hn kq ms dm fq \
     hs lu gm hq lr gh lm qr hl mq",
    "ab cd ef gh ij kl mn op qr st uv wx ac bd eg fh ik jl mo np qs rt uw vx ae bf cg dh im jn ko lp qu rv sw tx \
     ai bj ck dl em fn go hp dt fv gw hx iq jr ks mu bm cj df ek lv nw ot su jk ln hn km lo fl kq ms dm jq lu os \
     fq gm ho lr hq ly mr hl qy gl mq lm mq",
];

// The wires of these two networks are the candidates for the median, row by row. Each was found in a few seconds by
// this randomized local search:
//
// 1. The test inputs are the sorted grids of zeroes and ones that have just enough zeroes to make the median a zero, or
//    one fewer. There are 40 for 5 x 5, and 338 for 7 x 7. Each wire holds one bit for each input, so an exchange is an
//    AND and an OR.
// 2. Start from the network of `greedy`, with its choices perturbed at random.
// 3. Make one or two random changes: remove, insert or move an exchange, change one of its wires, cross the wires of
//    two nearby exchanges, or swap two wires in all later ones.
// 4. Remove the exchanges that swap on no input. While some input gives a wrong median, append a random exchange
//    between a wire that holds a one, at or below the middle, and a wire that holds a zero, at or above the middle.
// 5. Keep the result if it is not longer. Once in a few thousand tries, also keep it if it is longer by one. Go back to
//    step 3.
//
// Six searches for 5 x 5 all ended at 15 exchanges, and six of seven for 7 x 7 ended at 40. Neither number is proved to
// be the minimum.
const GRID_5_BY_5: &str = "bg hj fi dk bi dl eh gm gl ce di gi ae ei eg";
const GRID_7_BY_7: &str = "ai ez ew ow is fA kB ct gu py tw lC br dr pw ps sA jx kt fp nr kp ps ck mo ko or lr gs jo gt gq lp px gp ov \
     go lo ho op";
