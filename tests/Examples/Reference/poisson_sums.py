"""Writes poisson_sums.csv: the law of a sum of left-truncated Poisson counts, by Cauchy's integral in 50 digits."""

import mpmath as mp

mp.mp.dps = 50


def row(n, least, rate, deviations):
    """Takes the sum this many deviations from its mean. Z(z) = 1F1(1; least + 1; z) generates a value less least."""
    rate = mp.mpf(rate)
    z = lambda x: mp.hyp1f1(1, least + 1, x)
    cumulants = lambda u: n * mp.log(z(rate * mp.exp(u)))
    mean, spread = mp.diff(cumulants, 0), mp.sqrt(mp.diff(cumulants, 0, 2))
    excess = max(0, int(mp.nint(mean + deviations * spread)))
    # The circle lies inside the pole of 1 / (1 - w), whose coefficients are the partial sums.
    radius = mp.exp(-max(1, -deviations) / max(spread, 1))
    points = int(200 * (spread + 1))
    whole = z(rate)
    mass = below = cumulative = 0
    for k in range(points // 2 + 1):
        w = radius * mp.expjpi(mp.mpf(2 * k) / points)
        term = (z(rate * w) / whole) ** n / w**excess * (1 if 2 * k in (0, points) else 2) / points
        mass, below, cumulative = mass + term.real, below + (term * w).real, cumulative + (term / (1 - w)).real
        if abs(term) < 1e-40 * abs(mass):
            break
    values = [mass, cumulative, rate * below / mass if excess else 0]
    return [n, least, float(rate), n * least + excess] + [mp.nstr(v, 17) for v in values]


with open("poisson_sums.csv", "w") as out:
    print("n,least,rate,sum,mass,cumulative,unbiased", file=out)
    for n, least, rates in [
        (10000, 199, [1e-30, 1e-3, 0.7, 40]),
        (10000, 100, [99.5, 100.5, 190]),
        (10000, 1, [1e-4, 0.9, 195]),
        (20, 90000, [3, 80000]),
    ]:
        for rate in rates:
            for values in dict.fromkeys(tuple(row(n, least, rate, d)) for d in (-12, 0, 3)):
                print(*values, sep=",", file=out)
