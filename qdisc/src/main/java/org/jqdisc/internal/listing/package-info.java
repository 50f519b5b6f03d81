/** Qdiscs and classes as tc lists them. Not part of the API. */
@NullMarked
package org.jqdisc.internal.listing;

import org.jspecify.annotations.NullMarked;
