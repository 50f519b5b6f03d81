package org.jqdisc.model;

/** The ECN field of an IP header. The ordinal is the field's value. */
public enum Ecn {
    NOT_ECT,
    ECT_1,
    ECT_0,
    CE;

    public boolean capable() {
        return this != NOT_ECT;
    }
}
