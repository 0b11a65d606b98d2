"""Writes families.csv: log f, log S and log F by mpmath, far into both tails. Within the body, scipy must agree."""
import mpmath as mp
from scipy import stats

mp.mp.dps = 400


def inverse_gaussian(t, scale, shape):
    a, b = (mp.sqrt(shape * scale / t) * (t / scale + side) for side in (-1, 1))
    return mp.ncdf(-a) - mp.exp(2 * shape) * mp.ncdf(-b), mp.ncdf(a) + mp.exp(2 * shape) * mp.ncdf(-b)


def normal(z):
    return mp.ncdf(-z), mp.ncdf(z)


def of_log_cdf(x):
    return -mp.expm1(x), mp.exp(x)


def exponentiated_weibull(t, scale, shape, power):
    return of_log_cdf(power * mp.log1p(-mp.exp(-((t / scale) ** shape))))


# Each family's S and F, its twin in scipy, some parameters, and ages.
CASES = [
    ("gompertz", lambda t, s, k: of_log_cdf(-k * mp.expm1(t / s))[::-1], lambda s, k: stats.gompertz(c=k, scale=s),
     [(10, 0.3), (10, 1e-6)], [1e-12, 0.5, 10, 140, 400]),
    ("birnbaum-saunders", lambda t, s, k: normal((mp.sqrt(t / s) - mp.sqrt(s / t)) / k),
     lambda s, k: stats.fatiguelife(c=k, scale=s), [(10, 0.5), (10, 3)], [1e-3, 2, 10.000001, 40, 1e6]),
    ("inverse-gaussian", inverse_gaussian, lambda s, k: stats.invgauss(mu=1 / k, scale=k * s),
     [(10, 3), (10, 0.01), (10, 500)], [1e-3, 2, 10, 11, 35, 3010, 3030, 1e6, 1e12]),
    ("exponentiated-weibull", exponentiated_weibull, lambda s, k, p: stats.exponweib(a=p, c=k, scale=s),
     [(10, 2, 0.3), (10, 0.7, 20)], [1e-30, 2, 10, 170, 180, 1e5]),
    ("largest-extreme", lambda t, m, s: of_log_cdf(-mp.exp((m - t) / s)), stats.gumbel_r, [(10, 2)], [0, 10, 14, 4000]),
    ("lognormal3", lambda t, m, s, g: normal((mp.log(t - g) - m) / s),
     lambda m, s, g: stats.lognorm(s=s, loc=g, scale=float(mp.exp(m))), [(1, 0.5, 4)], [4.001, 7, 1e9]),
    ("exponential2", lambda t, s, g: of_log_cdf((g - t) / s)[::-1], lambda s, g: stats.expon(loc=g, scale=s),
     [(10, 4)], [4.001, 7, 1e9]),
]

with open("families.csv", "w") as out:
    out.write("family,parameters,time,logDensity,logSurvival,logCdf\n")
    for name, tails, twin, settings, ages in CASES:
        for values in settings:
            for age in ages:
                at = lambda t: tails(t, *map(mp.mpf, values))
                survival, cdf = at(mp.mpf(age))
                small = 0 if survival < cdf else 1
                density = abs(mp.diff(lambda t: at(t)[small], mp.mpf(age), h=mp.mpf(10) ** -120))
                if 1e-6 < cdf < 1 - 1e-6:
                    assert abs(twin(*values).cdf(age) / cdf - 1) < 1e-8, (name, values, age)
                logs = [mp.log(density), mp.log1p(-cdf) if small else mp.log(survival)]
                logs.append(mp.log(cdf) if small else mp.log1p(-survival))
                row = [name, " ".join(map(str, values)), repr(age)] + [repr(float(x)) for x in logs]
                out.write(",".join(row) + "\n")
