/** Fitting orders into the gaps on a flexible line's machines. */
@NullMarked
package dev.nowait.shop.flexible;

import org.jspecify.annotations.NullMarked;
