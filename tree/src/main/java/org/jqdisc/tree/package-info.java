/** Whole trees of qdiscs, classes and filters: saved, compared and applied. Not part of the API. */
@NullMarked
package org.jqdisc.tree;

import org.jspecify.annotations.NullMarked;
