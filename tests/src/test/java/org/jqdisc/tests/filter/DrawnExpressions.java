package org.jqdisc.tests.filter;

/** Draws expressions of extended matches, as one word in quotes. */
final class DrawnExpressions {
    private static final String[] FACTS = """
            random loadavg_1 loadavg_5 loadavg_15 dev priority protocol pkt_type pkt_len data_len mac_len nf_mark fwmark
            tc_index rt_classid rt_iif vlan sk_family sk_state sk_reuse sk_bind_if sk_refcnt sk_shutdown sk_proto sk_type
            sk_rcvbuf sk_rmem sk_wmem sk_omem sk_wmem_queue sk_snd_queue sk_rcv_queue sk_err_queue sk_fwd_alloc
            sk_sndbuf""".split("\\s+");

    private final Dice dice;

    /** tc keeps all the quoted strings of an expression in one buffer, so that the last overwrites the others. */
    private boolean hasString;

    DrawnExpressions(Dice dice) {
        this.dice = dice;
    }

    String next() {
        hasString = false;
        return "'" + expression(2) + "'";
    }

    private String expression(int depth) {
        String term = dice.rarely(dice.oneOf("not ", "NOT "))
                + (depth > 0 && dice.below(4) == 0 ? "(" + expression(depth - 1) + ")" : match());
        return dice.below(2) == 0 ? term : term + dice.oneOf(" and ", " or ", " AND ") + expression(depth);
    }

    private String match() {
        int width = 1 << dice.below(3);
        return switch (dice.below(5)) {
            case 0 ->
                "cmp(u" + 8 * width + " at " + dice.bits(16) + layer() + dice.maybe(" mask " + dice.bits(32))
                        + dice.rarely(" trans") + operator() + dice.bits(32) + ")";
            case 1 ->
                "u32(u" + 8 * width + " " + dice.bits(8 * width) + " " + dice.bits(8 * width) + " at "
                        + dice.rarely("nexthdr+") + width * (dice.below(40) - 10) * (width == 1 ? 3 : 1) + ")";
            case 2 -> "nbyte(" + needle() + " at " + dice.bits(16) + layer() + ")";
            case 3 -> "canid(" + dice.several(4, " ", this::canId) + ")";
            default -> "meta(" + meta() + ")";
        };
    }

    private String meta() {
        if (!hasString && dice.below(4) == 0) {
            hasString = true;
            return dice.oneOf("\"lo\"", "\"ppp\\x01\"")
                    + operator()
                    + dice.oneOf("dev", "sk_bind_if")
                    + dice.maybe(" shift 1");
        }
        return fact() + operator() + dice.oneOf(fact(), dice.bits(32), dice.bits(8));
    }

    private String fact() {
        return dice.oneOf(FACTS) + dice.rarely(" shift " + dice.bits(5)) + dice.rarely(" mask " + dice.bits(32));
    }

    private String needle() {
        if (hasString || dice.below(2) == 0) {
            return "GET/".repeat(3).substring(dice.below(12));
        }
        hasString = true;
        return "\""
                + dice.several(7, "", () -> dice.oneOf("x", " ", "(", "\\n", "\\x00", "\\377", "\\\"", "\\\\", "\\x23"))
                + "\"";
    }

    private String canId() {
        return dice.oneOf("sff ", "eff ") + "0x" + Integer.toHexString(dice.below(1 << 16))
                + dice.maybe(":" + Integer.toHexString(dice.below(1 << 16)));
    }

    private String layer() {
        return dice.maybe(" layer " + dice.oneOf("link", "network", "transport", "t", "0", "1", "2"));
    }

    private String operator() {
        return dice.oneOf(" eq ", " gt ", " lt ");
    }
}
