/** Filters and their actions: words, bytes and output. Not part of the API. */
@NullMarked
package org.jqdisc.internal.filter;

import org.jspecify.annotations.NullMarked;
