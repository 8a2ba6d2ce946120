#pragma once

/* Greets `name`, or the configured name when it is null. */
void greet(const char *name);
