struct command {
  fn run, help;
};

#define COMMAND(name, ...)                                                                         \
  __attribute__((used, section("commands"), aligned(8))) static const struct command name = {      \
      __VA_ARGS__}
