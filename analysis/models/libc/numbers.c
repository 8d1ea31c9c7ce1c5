/* Mathematics, the floating-point environment and random numbers. */

int signgam;

#define IN_THREE_PRECISIONS(name) NO_POINTERS(name) NO_POINTERS(name##f) NO_POINTERS(name##l)
MODELS(IN_THREE_PRECISIONS, sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh,
       atanh, sincos, hypot, sqrt, cbrt, pow, erf, erfc, tgamma, lgamma, gamma);
MODELS(IN_THREE_PRECISIONS, exp, exp2, exp10, expm1, log, log2, log10, log1p, logb, ilogb, frexp,
       ldexp, modf, scalb, scalbn, scalbln, significand, j0, j1, jn, y0, y1, yn);
MODELS(IN_THREE_PRECISIONS, ceil, floor, trunc, round, roundeven, lround, llround, rint, lrint,
       llrint, nearbyint, fmod, remainder, remquo, drem, fabs, fdim, fmax, fmin, fma, copysign,
       nan);
MODELS(IN_THREE_PRECISIONS, nextafter, nexttoward, nextup, nextdown, finite, isinf, isnan, __finite,
       __isinf, __isnan, __signbit, __fpclassify, __issignaling, __iseqsig);
MODELS(IN_THREE_PRECISIONS, cabs, carg, creal, cimag, conj, cproj, cexp, clog, clog10, cpow, csqrt,
       csin, ccos, ctan, casin, cacos, catan, csinh, ccosh, ctanh, casinh, cacosh, catanh);
MODELS(NO_POINTERS, lgamma_r, lgammaf_r, lgammal_r, abs, div);

/* A long may be an address, and so may what is computed from it. */
#define KEEPS_MAGNITUDE(name)                                                                      \
  long name(long number) { return -number; }
MODELS(KEEPS_MAGNITUDE, labs, llabs, imaxabs);

struct division {
  long quotient, remainder;
};
#define DIVIDES(name)                                                                              \
  struct division name(long number, long by) { return (struct division){number / by, number % by}; }
MODELS(DIVIDES, ldiv, lldiv, imaxdiv);

MODELS(NO_POINTERS, feclearexcept, feraiseexcept, fetestexcept, fegetexceptflag, fesetexceptflag,
       fegetround, fesetround, fegetenv, fesetenv, feholdexcept, feupdateenv, feenableexcept,
       fedisableexcept, fegetexcept, fegetmode, fesetmode);

/* Both return the state that was in use before. */
static Storage default_random_state;
static char *random_states = default_random_state;

char *setstate(char *state) {
  random_states = state;
  return random_states;
}

char *initstate(unsigned seed, char *state) { return setstate(state); }

void setstate_r(char *state, void *generator) { ANY_MEMBER(generator) = INSIDE(state); }

void initstate_r(unsigned seed, char *state, size_t size, void *generator) {
  setstate_r(state, generator);
}

MODELS(RETURNS_STATIC, seed48);

#define WITH_REENTRANT_FORM(name) NO_POINTERS(name) NO_POINTERS(name##_r)
MODELS(WITH_REENTRANT_FORM, rand, random, srandom, drand48, erand48, jrand48, lrand48, mrand48,
       nrand48, srand48, lcong48);
MODELS(NO_POINTERS, srand, seed48_r, arc4random, arc4random_buf, arc4random_uniform, getrandom,
       getentropy);
