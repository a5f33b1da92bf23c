package io.perennial.control;

/**
 * How sites are controlled.
 *
 * @param advise plan and export, but push only what an operator approves
 */
public record Settings(ClockMode clockMode, boolean advise) {}
