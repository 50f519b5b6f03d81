package org.jqdisc.tests.speed;

/** The least that a Java command can cost. */
public final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
}
