// Boost.odeint's Runge-Kutta-Fehlberg 7(8), with fixed-size states so that the equations are inlined.
#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_fehlberg78.hpp>

#include "workloads.hpp"

template <class Model>
struct Odeint {
    using State = std::array<double, Model::size>;
    Settings settings;

    explicit Odeint(const Settings& settings) : settings(settings) {}

    void solve(const Model& model, State& state) {
        namespace odeint = boost::numeric::odeint;
        auto stepper =
            odeint::make_controlled<odeint::runge_kutta_fehlberg78<State>>(settings.tolerance, settings.tolerance);
        auto rates = [&model](const State& s, State& rate, double) { model(s.data(), rate.data()); };
        odeint::integrate_adaptive(stepper, rates, state, 0.0, settings.end, 0.01);
    }
};

int main(int count, char** arguments) { return serve<Odeint>(count, arguments); }
