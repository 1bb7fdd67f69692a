/** The demo: a broker, a worker and a sample bakery in one command. */
@NullMarked
package dev.nowait.cli.demo;

import org.jspecify.annotations.NullMarked;
