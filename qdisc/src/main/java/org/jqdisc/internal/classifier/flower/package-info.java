/** The filter flower, which matches the fields of a packet by their names. Not part of the API. */
@NullMarked
package org.jqdisc.internal.classifier.flower;

import org.jspecify.annotations.NullMarked;
