package org.jqdisc;

/**
 * A field that can be set.
 *
 * @param <T> the type of the value
 */
public interface Option<T> extends Field<T> {}
