/* The fluxcheck client for C99 and C++. Copy this file into your project (MIT licence).
 *
 *     int main(void) { return fc_serve(max_step, step, 0.45); }
 *
 * max_step(run) returns the longest stable time step, and step(run, dt) advances run->u by dt. Ghost cells are
 * filled before each step; call fc_fill_ghosts before each further stage. Keep the "C" numeric locale. */
#ifndef FLUXCHECK_H
#define FLUXCHECK_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef FC_GHOSTS
#define FC_GHOSTS 3
#endif
#define FC_MAX_NAMES 32
#define FC_NAME_SIZE 32

enum fc_boundary { FC_PERIODIC, FC_OUTFLOW, FC_WALL, FC_PRESCRIBED };

typedef struct fc_run {
  int cells, fields, columns;
  /* u[k][i]: the fields in the model's order, then the coefficients; -FC_GHOSTS <= i < cells + FC_GHOSTS. */
  double *u[FC_MAX_NAMES];
  char names[FC_MAX_NAMES][FC_NAME_SIZE];
  double lower, dx, time, cfl;
  enum fc_boundary boundary[2];
  /* Set this to give up on the problem. It must need no escaping in JSON. */
  const char *error;
  /* The start request, for whatever else you need from it. */
  char *request;

  int forced, parameters;
  double mirror[FC_MAX_NAMES], *forcing[FC_MAX_NAMES], parameter_values[FC_MAX_NAMES];
  char parameter_names[FC_MAX_NAMES][FC_NAME_SIZE];
} fc_run;

/* Just enough JSON for what fluxcheck sends: no white space, and only numbers in arrays that are read. */

static inline void fc_die(const char *what, const char *detail) {
  fprintf(stderr, "fluxcheck.h: %s%s\n", what, detail);
  exit(1);
}

static inline void *fc_checked(void *memory) {
  if (!memory) fc_die("out of memory", "");
  return memory;
}

/* The next line, for the caller to free; NULL at the end of the input. */
static inline char *fc_read_line(void) {
  size_t size = 1024, used = 0;
  char *line = (char *)fc_checked(malloc(size));
  while (fgets(line + used, (int)(size - used), stdin)) {
    used += strlen(line + used);
    if (line[used - 1] == '\n') return line;
    line = (char *)fc_checked(realloc(line, size *= 2));
  }
  free(line);
  return NULL;
}

/* The comma or closing bracket after a value. */
static inline const char *fc_skip(const char *at) {
  int depth = 0, quoted = 0;
  for (; *at; at++) {
    if (quoted && *at == '\\') at++;
    else if (*at == '"') quoted = !quoted;
    else if (!quoted && strchr("[{", *at)) depth++;
    else if (!quoted && strchr("]},", *at)) {
      if (depth == 0) break;
      depth -= *at != ',';
    }
  }
  return at;
}

/* From "{" or the comma before a member: copies its key and returns its value. NULL if there is no member left. */
static inline const char *fc_next_member(const char *at, char *key) {
  if (!at || *at == '}' || at[1] != '"') return NULL;
  const char *end = strchr(at + 2, '"');
  snprintf(key, FC_NAME_SIZE, "%.*s", (int)(end - at - 2), at + 2);
  return end + 2;
}

/* The value of a key in an object; NULL if it is absent or null. */
static inline const char *fc_member(const char *object, const char *wanted) {
  char key[FC_NAME_SIZE];
  for (const char *at = fc_next_member(object, key); at; at = fc_next_member(fc_skip(at), key))
    if (strcmp(key, wanted) == 0) return *at == 'n' ? NULL : at;
  return NULL;
}

/* A number, or the first in an array. */
static inline double fc_number(const char *value, double fallback) {
  return value ? strtod(value + (*value == '['), NULL) : fallback;
}

static inline int fc_is(const char *value, const char *text) {
  return value && *value == '"' && strncmp(value + 1, text, strlen(text)) == 0 && value[1 + strlen(text)] == '"';
}

static inline void fc_read_array(const char *array, double *out, int count, int stride) {
  char *end = (char *)array;
  for (int i = 0; i < count; i++) out[i * stride] = strtod(end + 1, &end);
}

static inline void fc_print_number(double value) {
  if (isfinite(value)) printf("%.17g", value);
  else printf(isnan(value) ? "\"NaN\"" : value > 0 ? "\"Infinity\"" : "\"-Infinity\"");
}

/* Ends a question, and returns the answer for the caller to free. */
static inline char *fc_await_answer(void) {
  printf("}\n");
  fflush(stdout);
  char *answer = fc_read_line();
  if (!answer) fc_die("the input ended before an answer", "");
  return answer;
}

/* What a solver calls. */

static inline double fc_parameter(const fc_run *run, const char *name) {
  for (int p = 0; p < run->parameters; p++)
    if (strcmp(run->parameter_names[p], name) == 0) return run->parameter_values[p];
  fc_die("the model has no parameter ", name);
  return NAN;
}

/* What to add to the time derivative of field k in cell i, as [k][i]. It is zero unless the run is forced.
 * The next call overwrites it. */
static inline double *const *fc_forcing(fc_run *run, double time) {
  if (!run->forced) return run->forcing;
  printf("\n{\"op\":\"source\",\"time\":");
  fc_print_number(time);
  char *answer = fc_await_answer();
  for (int k = 0; k < run->fields; k++)
    fc_read_array(fc_member(fc_member(answer, "source"), run->names[k]), run->forcing[k], run->cells, 1);
  free(answer);
  return run->forcing;
}

static inline void fc_ask_for_ghosts(fc_run *run, double time, int edge, int outward) {
  printf("\n{\"op\":\"ghost\",\"side\":\"%s\",\"layers\":%d,\"time\":", outward < 0 ? "left" : "right", FC_GHOSTS);
  fc_print_number(time);
  for (int k = 0; k < run->columns; k++) {
    printf("%s\"%s\":", k ? "," : ",\"inner\":{", run->names[k]);
    fc_print_number(run->u[k][edge]);
  }
  printf("}");
  char *answer = fc_await_answer();
  for (int k = 0; k < run->columns; k++)
    fc_read_array(fc_member(fc_member(answer, "ghost"), run->names[k]), run->u[k] + edge + outward, FC_GHOSTS, outward);
  free(answer);
}

static inline void fc_fill_ghosts(fc_run *run, double time) {
  for (int layer = 1; layer <= FC_GHOSTS; layer++)
    for (int side = 0; side < 2; side++) {
      const int edge = side ? run->cells - 1 : 0, outward = side ? 1 : -1, ghost = edge + outward * layer;
      const enum fc_boundary type = run->boundary[side];
      if (type == FC_PRESCRIBED && layer == 1) fc_ask_for_ghosts(run, time, edge, outward);
      for (int k = 0; k < run->columns; k++) {
        double *u = run->u[k];
        if (type == FC_PERIODIC) u[ghost] = u[ghost - outward * run->cells];
        if (type == FC_OUTFLOW) u[ghost] = u[edge];
        if (type == FC_WALL) u[ghost] = run->mirror[k] * u[edge - outward * (layer - 1)];
      }
    }
}

/* The two requests. */

static inline void fc_clear(fc_run *run) {
  for (int k = 0; k < run->columns; k++) {
    free(run->u[k] - FC_GHOSTS);
    free(run->forcing[k]);
  }
  free(run->request);
  memset(run, 0, sizeof *run);
}

static inline void fc_add_columns(fc_run *run, const char *object) {
  char name[FC_NAME_SIZE];
  for (const char *at = fc_next_member(object, name); at; at = fc_next_member(fc_skip(at), name)) {
    if (run->columns == FC_MAX_NAMES) fc_die("too many fields; raise FC_MAX_NAMES", "");
    const int k = run->columns++;
    strcpy(run->names[k], name);
    run->u[k] = (double *)fc_checked(calloc((size_t)run->cells + 2 * FC_GHOSTS, sizeof(double))) + FC_GHOSTS;
    run->forcing[k] = (double *)fc_checked(calloc((size_t)run->cells, sizeof(double)));
    fc_read_array(at, run->u[k], run->cells, 1);
    run->mirror[k] = 1;
    for (const char *odd = fc_member(run->request, "odd"); odd && *odd != ']'; odd = fc_skip(odd + 1))
      if (fc_is(odd + 1, name)) run->mirror[k] = -1;
  }
}

/* Takes over the request's memory. */
static inline void fc_start(fc_run *run, char *request, double cfl) {
  static const char *const types[] = {"periodic", "outflow", "wall", "prescribed"};
  const char *mesh = fc_member(request, "mesh"), *forced = fc_member(request, "forced");
  char name[FC_NAME_SIZE];
  fc_clear(run);
  run->request = request;
  run->cells = (int)fc_number(fc_member(mesh, "cells"), 0);
  run->lower = fc_number(fc_member(mesh, "lower"), 0);
  run->dx = (fc_number(fc_member(mesh, "upper"), 1) - run->lower) / run->cells;
  run->time = fc_number(fc_member(request, "time"), 0);
  run->cfl = fc_number(fc_member(request, "cfl"), cfl);
  run->forced = forced && *forced == 't';
  for (int side = 0; side < 2; side++) {
    const char *given = fc_member(fc_member(fc_member(request, "boundary"), side ? "right" : "left"), "type");
    for (int type = 0; type < 4; type++)
      if (fc_is(given, types[type])) run->boundary[side] = (enum fc_boundary)type;
  }
  for (const char *at = fc_next_member(fc_member(request, "parameters"), name); at; at = fc_next_member(fc_skip(at), name)) {
    if (run->parameters == FC_MAX_NAMES) fc_die("too many parameters; raise FC_MAX_NAMES", "");
    strcpy(run->parameter_names[run->parameters], name);
    run->parameter_values[run->parameters++] = fc_number(at, NAN);
  }
  fc_add_columns(run, fc_member(request, "fields"));
  run->fields = run->columns;
  fc_add_columns(run, fc_member(request, "coefficients"));
  printf("\n{\"ok\":true}\n");
}

static inline void fc_advance(fc_run *run, const char *request, double (*max_step)(fc_run *), void (*step)(fc_run *, double)) {
  const double until = fc_number(fc_member(request, "until"), INFINITY);
  const double most = fc_number(fc_member(request, "maxSteps"), INFINITY);
  long steps = 0;
  for (; steps < most && run->time < until && !run->error; steps++) {
    fc_fill_ghosts(run, run->time);
    double dt = max_step(run);
    const int is_last = dt * (1 + 1e-9) >= until - run->time;
    if (is_last) dt = until - run->time;
    if (!run->error && !(dt > 0 && dt < INFINITY)) run->error = "the time step is not a positive number";
    if (!run->error) step(run, dt);
    run->time = is_last ? until : run->time + dt;
  }
  /* Each message begins with a newline, which ends any log text that was printed without one. */
  if (run->error) {
    printf("\n{\"error\":\"%s\"}\n", run->error);
    return;
  }
  printf("\n{\"time\":%.17g,\"steps\":%ld,\"fields\":{", run->time, steps);
  for (int k = 0; k < run->fields; k++) {
    printf("%s\"%s\":[", k ? "," : "", run->names[k]);
    for (int i = 0; i < run->cells; i++) {
      fc_print_number(run->u[k][i]);
      putchar(i + 1 < run->cells ? ',' : ']');
    }
  }
  printf("}}\n");
}

/* Answers fluxcheck until its input ends. cfl is the default of run->cfl. */
static inline int fc_serve(double (*max_step)(fc_run *), void (*step)(fc_run *, double), double cfl) {
  fc_run run;
  memset(&run, 0, sizeof run);
  for (char *request; (request = fc_read_line()); fflush(stdout)) {
    if (fc_is(fc_member(request, "op"), "start")) {
      fc_start(&run, request, cfl);
      continue;
    }
    if (run.request && fc_is(fc_member(request, "op"), "advance")) fc_advance(&run, request, max_step, step);
    else printf("\n{\"error\":\"unknown request\"}\n");
    free(request);
  }
  fc_clear(&run);
  return 0;
}

#endif
