"""Writes special.csv: each primitive and two derivatives in its first argument, from mpmath at 60 digits."""

import mpmath as mp

mp.mp.dps = 60


def log_tail(upper):
    def at(a, x):
        lower_tail = mp.gammainc(a, 0, x, regularized=True)
        upper_tail = mp.gammainc(a, x, mp.inf, regularized=True)
        own, other = (upper_tail, lower_tail) if upper else (lower_tail, upper_tail)
        return mp.log(own) if own < 0.5 else mp.log1p(-other)

    return at


GAMMA = [(0.5, 1e-20), (0.01, 0.3), (1, 1), (2, 800), (3, 4.5), (7.5, 2), (400, 390), (400, 900), (5e4, 50200)]
GAMMA += [(401, 301), (401, 401), (401, 540), (3000, 2500)]
CASES = {
    "log1p": (lambda x, _: mp.log1p(x), [1e-18, -1e-9, 0.3, -0.999, 1e12]),
    "expm1": (lambda x, _: mp.expm1(x), [1e-18, -1e-9, 0.34, -0.36, 30]),
    "log1mExp": (lambda x, _: mp.log1p(-mp.exp(x)), [-1e-18, -1e-5, -0.69, -0.7, -50, -600]),
    "logNormalCdf": (
        lambda x, _: mp.log(mp.ncdf(x)) if x < 0 else mp.log1p(-mp.ncdf(-x)),
        [-1000, -40, -6, -0.5, 0.25, 3, 12, 30],
    ),
    "logGamma": (lambda x, _: mp.loggamma(x), [1e-12, 0.3, 3.5, 170, 1e9]),
    "digamma": (lambda x, _: mp.digamma(x), [1e-6, 0.3, 3.5, 1e9]),
    "logGammaLower": (log_tail(False), GAMMA),
    "logGammaUpper": (log_tail(True), GAMMA),
}

with open("special.csv", "w") as out:
    out.write("function,first,second,value,slope,curvature\n")
    for name, (f, points) in CASES.items():
        for point in points:
            a, x = point if isinstance(point, tuple) else (point, 1)
            values = [mp.diff(lambda v: f(v, mp.mpf(x)), mp.mpf(a), n, h=abs(a) * mp.mpf(10) ** -18) for n in range(3)]
            out.write(",".join([name, repr(a), repr(x)] + [repr(float(v)) for v in values]) + "\n")
