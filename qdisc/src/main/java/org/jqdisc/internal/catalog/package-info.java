/** Finds the declaration of a qdisc or filter by its name. Not part of the API. */
@NullMarked
package org.jqdisc.internal.catalog;

import org.jspecify.annotations.NullMarked;
