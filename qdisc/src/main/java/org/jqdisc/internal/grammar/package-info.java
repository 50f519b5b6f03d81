/** The words of tc's commands that come before a kind's options. Not part of the API. */
@NullMarked
package org.jqdisc.internal.grammar;

import org.jspecify.annotations.NullMarked;
