/** Brokers, workers and commands as real processes for tests, and a checker for each delivery promise. */
package dev.nowait.harness;
