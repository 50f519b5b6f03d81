package org.jqdisc.model;

/**
 * An algorithm in real numbers, written as its paper has it. It runs in step with the integer model that it was made
 * for, and says how close the two must be.
 */
public interface PaperModel {
    /** Holds two models to a bound. */
    interface Comparison {
        /** Fails the cross-check unless the two values of a quantity are at most {@code bound} apart. */
        void within(String quantity, double paper, double integer, double bound);
    }

    /**
     * Deals with an event that the integer model has just dealt with, and compares the outcomes. The event gives the
     * same random draws again, and holds the integer model's result.
     */
    void follow(Event event, Comparison comparison);
}
