// The equations of the workloads, and the protocol that the C++ peers share.
// Arguments: workload, tolerance (relative and absolute), end time, repeats.
// Input: one case a line, its parameters and then its start.
// Output: the least CPU seconds of the repeats, then the final state of each case.
#pragma once
#include <algorithm>
#include <array>
#include <cstdio>
#include <ctime>
#include <iostream>
#include <string>
#include <vector>

struct FearScavenger {
    static constexpr int size = 3;
    static constexpr bool stiff = false;
    std::array<double, 11> w;

    void operator()(const double* s, double* rate) const {
        const double x = s[0], y = s[1], z = s[2];
        rate[0] = x * (1 / (1 + w[0] * (w[1] * y + z)) - x - y / (w[2] + x) - z / (w[3] + x));
        rate[1] = y * (w[4] * x / (w[2] + x) - w[5] - w[6] * y);
        rate[2] = z * (w[7] * x / (w[3] + x) + w[8] * y - w[9] - w[10] * z);
    }
};

struct LotkaVolterra {
    static constexpr int size = 2;
    static constexpr bool stiff = false;
    std::array<double, 1> w;

    void operator()(const double* s, double* rate) const {
        rate[0] = s[0] * (w[0] - s[1]);
        rate[1] = s[1] * (s[0] - 1);
    }
};

struct Oregonator {
    static constexpr int size = 3;
    static constexpr bool stiff = true;
    std::array<double, 3> w;

    void operator()(const double* s, double* rate) const {
        rate[0] = w[0] * (s[1] + s[0] * (1 - w[1] * s[0] - s[1]));
        rate[1] = (s[2] - (1 + s[0]) * s[1]) / w[0];
        rate[2] = w[2] * (s[0] - s[2]);
    }

    // Column by column.
    std::array<double, 9> jacobian(const double* s) const {
        return {w[0] * (1 - 2 * w[1] * s[0] - s[1]), -s[1] / w[0], w[2],
                w[0] * (1 - s[0]), -(1 + s[0]) / w[0], 0,
                0, 1 / w[0], -w[2]};
    }
};

struct Settings {
    double tolerance, end;
    int repeats;
};

template <template <class> class Solver, class Model>
int run(const Settings& settings) {
    using State = std::array<double, Model::size>;
    std::vector<Model> models;
    std::vector<State> starts, finals;
    while (!(std::cin >> std::ws).eof()) {
        for (double& value : models.emplace_back().w) std::cin >> value;
        for (double& value : starts.emplace_back()) std::cin >> value;
        if (!std::cin) return 2;
    }

    Solver<Model> solver(settings);
    double least = 1e300;
    for (int repeat = 0; repeat < settings.repeats; repeat++) {
        finals = starts;
        const std::clock_t start = std::clock();
        for (size_t i = 0; i < models.size(); i++) solver.solve(models[i], finals[i]);
        least = std::min(least, double(std::clock() - start) / CLOCKS_PER_SEC);
    }

    std::printf("%.17g\n", least);
    for (const State& state : finals) {
        for (double value : state) std::printf("%.17g ", value);
        std::printf("\n");
    }
    return 0;
}

template <template <class> class Solver>
int serve(int count, char** arguments) {
    if (count != 5) return 2;
    const std::string name = arguments[1];
    const Settings settings{std::stod(arguments[2]), std::stod(arguments[3]), std::stoi(arguments[4])};
    if (name == "fear-scavenger") return run<Solver, FearScavenger>(settings);
    if (name == "lotka-volterra") return run<Solver, LotkaVolterra>(settings);
    if (name == "oregonator") return run<Solver, Oregonator>(settings);
    return 2;
}
