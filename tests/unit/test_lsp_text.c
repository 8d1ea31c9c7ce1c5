/* The language server's handling of text: frames, URIs, encodings and edited buffers. */
#include "tests/unit/testing.h"

#include <string.h>

#include "tool/lsp/buffer.h"
#include "tool/lsp/framing.h"
#include "tool/lsp/uri.h"

/* The messages in a stream that arrives `step` bytes at a time, each followed by `|`. */
static void assert_frames(const char *stream, const char *expected) {
  for (size_t step = 1, size = strlen(stream); step <= size; step += 7) {
    Text input = {0}, body = {0}, seen = {0};
    for (size_t at = 0; at < size; at += step) {
      text_add_bytes(&input, stream + at, step < size - at ? step : size - at);
      for (FrameStatus status; (status = frame_take(&input, &body)) != FRAME_INCOMPLETE;)
        text_printf(&seen, "%s|", status == FRAME_MESSAGE ? text_string(&body) : "bad");
    }
    assert_string_equal(text_string(&seen), expected);
    vec_free(&input);
    vec_free(&body);
    vec_free(&seen);
  }
}

static void frames_are_cut_wherever_the_reads_end(void **state) {
  (void)state;
  assert_frames("Content-Length: 2\r\n\r\n{}Content-Length: 0\r\n\r\n", "{}||");
  assert_frames("Content-Type: a\r\ncontent-length:1\r\nX: y\r\n\r\n1Content-Length: 9\r\n\r\n2",
                "1|");
  assert_frames("Content-Length: 17\n\nContent-Length: 1", "Content-Length: 1|");
}

static void the_stream_recovers_from_bad_headers(void **state) {
  (void)state;
  assert_frames("noise\r\n\r\nContent-Length: -1\r\n\r\nContent-Length: 1x\r\n\r\n"
                "Content-Length: 99999999999999999999\r\n\r\nContent-Length: 1\r\n\r\n1",
                "bad|bad|bad|1|");
}

static void assert_path(const char *uri, const char *expected) {
  char *path = uri_to_path(uri);
  assert_string_equal(path ? path : "none", expected);
  free(path);
}

static void uris_name_local_files(void **state) {
  (void)state;
  assert_path("file:///a%20b/%c3%A9%23.c", "/a b/\xc3\xa9#.c");
  assert_path("file:/a.c", "/a.c");
  assert_path("FILE://localhost/100%.c#L3", "/100%.c");
  assert_path("file://elsewhere/a.c", "none");
  assert_path("untitled:1", "none");
  assert_path("file:///a%00.c", "none");
}

static Buffer buffer_with(const char *analysed, const char *edited, Encoding encoding) {
  Buffer buffer = {.encoding = encoding};
  text_add(&buffer.analysed.text, analysed);
  source_index(&buffer.analysed);
  buffer_edit(&buffer, NULL, edited);
  return buffer;
}

/* Checks both directions. */
static void assert_same(Buffer *buffer, Position position, uint32_t line, uint32_t column) {
  SourcePlace place = {0};
  Range back;
  assert_true(buffer_place(buffer, position, &place));
  assert_int_equal(place.line, line);
  assert_int_equal(place.column, column);
  assert_true(buffer_range(buffer, place, 0, &back));
  assert_memory_equal(&back.start, &position, sizeof position);
}

static void columns_follow_the_encoding(void **state) {
  (void)state;
  const char *text = "\xc3\xa9\xf0\x9f\x98\x80p";
  const uint32_t character[] = {[ENCODING_UTF8] = 6, [ENCODING_UTF16] = 3, [ENCODING_UTF32] = 2};
  for (Encoding encoding = ENCODING_UTF16; encoding <= ENCODING_UTF32; encoding++) {
    Buffer buffer = buffer_with(text, text, encoding);
    assert_same(&buffer, (Position){0, character[encoding]}, 1, 7);
    buffer_free(&buffer);
  }
}

static void the_editor_may_have_decoded_the_file(void **state) {
  (void)state;
  Buffer buffer = buffer_with("int *p;\r\n/*\xe9*/ q\rr", "\xef\xbb\xbfint *p;\n/*\xc3\xa9*/ q\nr",
                              ENCODING_UTF8);
  assert_same(&buffer, (Position){0, 8}, 1, 6);
  assert_same(&buffer, (Position){1, 7}, 2, 7);
  assert_same(&buffer, (Position){2, 0}, 3, 1);
  assert_false(buffer_is_edited(&buffer));
  buffer_free(&buffer);
}

static void lines_are_followed_through_edits(void **state) {
  (void)state;
  const char *text = "a\n}\nb\n}\nc\nd\n";
  Buffer buffer = buffer_with(text, text, ENCODING_UTF16);
  buffer_edit(&buffer, &(Range){{4, 0}, {4, 99}}, "changed");
  buffer_edit(&buffer, &(Range){{0, 0}, {0, 0}}, "new\n}\n");
  buffer_edit(&buffer, &(Range){{99, 0}, {99, 0}}, "end");
  assert_string_equal(buffer.current.text.items, "new\n}\na\n}\nb\n}\nchanged\nd\nend");
  assert_same(&buffer, (Position){3, 0}, 2, 1);
  assert_same(&buffer, (Position){5, 0}, 4, 1);
  assert_same(&buffer, (Position){7, 0}, 6, 1);
  SourcePlace place = {.line = 5, .column = 1};
  Range range;
  assert_false(buffer_range(&buffer, place, 1, &range));
  assert_int_equal(range.start.line, 6);
  assert_false(buffer_place(&buffer, range.start, &place));
  assert_false(buffer_place(&buffer, (Position){1, 0}, &place));
  buffer_free(&buffer);
}

/* Takes the `@` out of a text, and gives where it was. */
static Position take_mark(char *text) {
  Position position = {0};
  for (; *text != '@'; text++)
    position = *text == '\n' ? (Position){position.line + 1, 0}
                             : (Position){position.line, position.character + 1};
  memmove(text, text + 1, strlen(text));
  return position;
}

static void names_are_followed_within_lines(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"x = c->@f(c);", "x =  c -> @f (c);"},
      {"x = c->f(@c);", "if (c) x = c->f(@c); // c"},
      {"x = @c->f(c);", "y = (@c->f(c, 1));"},
      {"a;\nf(p, @q);\nb;", "a;\nf(p,\n  @q);\nb;"},
      {"a;\nf(p,\n  @q);\nb;", "new;\na; f(p, @q); b;"},
      {"p = @p;", "(p) = (@p);"},
      {"f(p);\nf(@p);\nf(p);", "f(p);\nf(@p, 1);\nf(p);"},
      {"a;\nf(@p);\nb;\nc;", "b;\nc;\na;\nf(0, @p);"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    char *old = alloc_string(cases[i][0]), *new = alloc_string(cases[i][1]);
    Position before = take_mark(old), after = take_mark(new);
    Buffer buffer = buffer_with(old, new, ENCODING_UTF16);
    assert_same(&buffer, after, before.line + 1, before.character + 1);
    assert_true(buffer_is_edited(&buffer));
    buffer_free(&buffer);
    free(old);
    free(new);
  }
}

static void a_text_may_be_emptied(void **state) {
  (void)state;
  Buffer emptied = buffer_with("a b\n", "", ENCODING_UTF16);
  Buffer filled = buffer_with("", " a b\n", ENCODING_UTF16);
  SourcePlace place = {.line = 9, .column = 9};
  Range range;
  assert_false(buffer_range(&emptied, place, 1, &range));
  assert_memory_equal(&range, &(Range){0}, sizeof range);
  assert_false(buffer_place(&emptied, range.start, &place));
  assert_false(buffer_place(&filled, (Position){0, 1}, &place));
  buffer_free(&emptied);
  buffer_free(&filled);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(frames_are_cut_wherever_the_reads_end),
      cmocka_unit_test(the_stream_recovers_from_bad_headers),
      cmocka_unit_test(uris_name_local_files),
      cmocka_unit_test(columns_follow_the_encoding),
      cmocka_unit_test(the_editor_may_have_decoded_the_file),
      cmocka_unit_test(lines_are_followed_through_edits),
      cmocka_unit_test(names_are_followed_within_lines),
      cmocka_unit_test(a_text_may_be_emptied),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
