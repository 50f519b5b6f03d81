/** Requests and replies for qdiscs, classes and filters, as values and as bytes. Nothing here needs a socket. Not part of the API. */
@NullMarked
package org.jqdisc.internal.message;

import org.jspecify.annotations.NullMarked;
