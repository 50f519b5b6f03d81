/** The kinds of filter, each declared in one file. Not part of the API. */
@NullMarked
package org.jqdisc.internal.classifier;

import org.jspecify.annotations.NullMarked;
