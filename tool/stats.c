/* Measures phases and prints them as a table. */
#include "tool/stats.h"

#include <inttypes.h>
#include <sys/resource.h>

#include "support/clock.h"
#include "tool/cli/status.h"

static struct rusage usage_of(int who) {
  struct rusage usage = {0};
  getrusage(who, &usage);
  return usage;
}

static double cpu_seconds_of(int who) {
  struct rusage usage = usage_of(who);
  return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

static double cpu_seconds(void) {
  return cpu_seconds_of(RUSAGE_SELF) + cpu_seconds_of(RUSAGE_CHILDREN);
}

static uint64_t peak_bytes_of(int who) { return (uint64_t)usage_of(who).ru_maxrss * 1024; }

void stats_begin(Stats *stats, const char *phase) {
  vec_push(&stats->phases, (Phase){phase, clock_seconds(), cpu_seconds(), 0});
}

void stats_end(Stats *stats) {
  Phase *phase = &vec_last(&stats->phases);
  phase->seconds = clock_seconds() - phase->seconds;
  phase->cpu_seconds = cpu_seconds() - phase->cpu_seconds;
  phase->peak_bytes = peak_bytes_of(RUSAGE_SELF);
}

void stats_count(Stats *stats, const char *name, uint64_t value) {
  vec_push(&stats->counts, (SolveCount){name, value});
}

void stats_add_counts(Stats *stats, const SolveStats *counts) {
  vec_each (count, counts) stats_count(stats, count->name, count->value);
}

static Phase total_of(const Stats *stats) {
  Phase total = {.name = "total"};
  vec_each (phase, &stats->phases) {
    total.seconds += phase->seconds;
    total.cpu_seconds += phase->cpu_seconds;
    total.peak_bytes = phase->peak_bytes;
  }
  return total;
}

double stats_total_seconds(const Stats *stats) { return total_of(stats).seconds; }

static void print_phase(const Phase *phase) {
  cli_say("%-10s %9.3f %9.3f %9.1f", phase->name, phase->seconds, phase->cpu_seconds,
          (double)phase->peak_bytes / 1e6);
}

void stats_print(const Stats *stats) {
  Phase total = total_of(stats);
  cli_say("%-10s %9s %9s %9s", "phase", "seconds", "cpu", "peak MB");
  vec_each (phase, &stats->phases) print_phase(phase);
  print_phase(&total);
  uint64_t worker = peak_bytes_of(RUSAGE_CHILDREN);
  if (worker) cli_say("worker peak MB: %.1f", (double)worker / 1e6);
  vec_each (count, &stats->counts) cli_say("%s: %" PRIu64, count->name, count->value);
}

void stats_free(Stats *stats) {
  vec_free(&stats->phases);
  vec_free(&stats->counts);
}
