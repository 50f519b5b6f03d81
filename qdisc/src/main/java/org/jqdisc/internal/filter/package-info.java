/** What all kinds of filter have in common. Not part of the API. */
@NullMarked
package org.jqdisc.internal.filter;

import org.jspecify.annotations.NullMarked;
