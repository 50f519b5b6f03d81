/** The filter u32, with its selectors and hash tables. Not part of the API. */
@NullMarked
package org.jqdisc.internal.classifier.u32;

import org.jspecify.annotations.NullMarked;
