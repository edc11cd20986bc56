// CVODE: BDF with the exact Jacobian for the stiff workload, Adams with fixed-point iteration for the others.
// One solver serves all cases.
#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include <cstdlib>

#include "workloads.hpp"

template <class Model>
struct Cvode {
    Settings settings;
    sundials::Context context;
    N_Vector vector = N_VNew_Serial(Model::size, context);
    void* memory = CVodeCreate(Model::stiff ? CV_BDF : CV_ADAMS, context);
    Model model{};

    explicit Cvode(const Settings& settings) : settings(settings) {
        N_VConst(1, vector);
        CVodeInit(memory, rates, 0, vector);
        CVodeSetUserData(memory, &model);
        CVodeSStolerances(memory, settings.tolerance, settings.tolerance);
        CVodeSetMaxNumSteps(memory, -1);
        if constexpr (Model::stiff) {
            SUNMatrix matrix = SUNDenseMatrix(Model::size, Model::size, context);
            CVodeSetLinearSolver(memory, SUNLinSol_Dense(vector, matrix, context), matrix);
            CVodeSetJacFn(memory, jacobian);
        } else {
            CVodeSetNonlinearSolver(memory, SUNNonlinSol_FixedPoint(vector, 0, context));
        }
    }

    static int rates(double, N_Vector state, N_Vector rate, void* model) {
        (*static_cast<Model*>(model))(NV_DATA_S(state), NV_DATA_S(rate));
        return 0;
    }

    static int jacobian(double, N_Vector state, N_Vector, SUNMatrix matrix, void* model, N_Vector, N_Vector, N_Vector) {
        const auto entries = static_cast<Model*>(model)->jacobian(NV_DATA_S(state));
        std::copy(entries.begin(), entries.end(), SM_DATA_D(matrix));
        return 0;
    }

    void solve(const Model& next, std::array<double, Model::size>& state) {
        model = next;
        std::copy(state.begin(), state.end(), NV_DATA_S(vector));
        CVodeReInit(memory, 0, vector);
        double reached;
        if (CVode(memory, settings.end, vector, &reached, CV_NORMAL) < 0) std::exit(1);
        std::copy_n(NV_DATA_S(vector), Model::size, state.begin());
    }
};

int main(int count, char** arguments) { return serve<Cvode>(count, arguments); }
