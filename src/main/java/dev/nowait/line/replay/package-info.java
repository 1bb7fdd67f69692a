/** What is assumed to have happened: the published plan, replayed under the facts. */
@NullMarked
package dev.nowait.line.replay;

import org.jspecify.annotations.NullMarked;
