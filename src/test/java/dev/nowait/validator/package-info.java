/** A second reading of the scheduling rules, for tests. It shares only the event records with the product. */
@NullMarked
package dev.nowait.validator;

import org.jspecify.annotations.NullMarked;
