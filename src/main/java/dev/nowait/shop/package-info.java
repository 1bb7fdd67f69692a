/** Orders, stages and objectives, and the rules that turn a sequence into timings. */
@NullMarked
package dev.nowait.shop;

import org.jspecify.annotations.NullMarked;
