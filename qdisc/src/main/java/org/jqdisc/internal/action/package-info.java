/** The actions that filters run, each declared in one file. Not part of the API. */
@NullMarked
package org.jqdisc.internal.action;

import org.jspecify.annotations.NullMarked;
