"""Writes the files of this folder. See README.md."""
import pickle, subprocess, tempfile, zlib
import h5py, numpy as np, openpyxl, scipy.io, scipy.sparse, xlsxwriter


def counting(*shape, dtype="f8"):
    return np.arange(1, np.prod(shape) + 1).reshape(shape).astype(dtype)


types = "f2 f4 f8 f16 i1 i2 i4 i8 u1 u2 u4 u8".split()
np.savez_compressed("types.npz", **{
    **{"little-" + t: counting(2, 3, dtype="<" + t) for t in types},
    **{"big-fortran-" + t: np.asfortranarray(counting(2, 3, 2, dtype=">" + t)) for t in types}})
records = np.zeros(2, np.dtype([("n", "i2"), ("label", "U3"), ("u", "f8", (3,))], align=True))
records["n"], records["u"] = counting(2), counting(2, 3)
np.savez("mixed.npz", complex=counting(2, dtype="c16"), objects=np.array([1, [2]], object), text=np.array(["a"]),
         empty=np.zeros((0, 3)), records=records, five=counting(2, 1, 2, 1, 2), scalar=1.0)
with tempfile.TemporaryDirectory() as folder:
    with open(folder + "/quad.f90", "w") as source:
        source.write("open(1, file='quad', access='stream'); write(1) -1/3.0_16, 0.0_16, 1.0_16; end")
    subprocess.run("gfortran quad.f90 && ./a.out", shell=True, cwd=folder, check=True)
    quad = np.fromfile(folder + "/quad", "f16")
np.savez_compressed("digits.npz", quad=quad, extended=np.array([-1, 0, 3, 6, 9], "f16") / 3,
                    half=np.array([-1 / 3, 6e-8, np.inf], "f2"), unsigned=np.array([2**64 - 1], "u8"),
                    signed=np.array([1 - 2**63], "i8"))
with open("version-3.npy", "wb") as file:
    np.lib.format.write_array(file, counting(3, 2), version=(3, 0))

plain = dict(u=counting(4, 3), z=counting(2, dtype="c16"), title="text", whole=counting(2, 2, dtype="i2"),
             sparse=scipy.sparse.csc_matrix(np.eye(2)))
scipy.io.savemat("scipy-4.mat", plain, format="4")
scipy.io.savemat("scipy-5.mat", dict(plain, single=counting(2, 3, 2, dtype="f4"), run=dict(inner=dict(u=counting(2, 2)))))
subprocess.run(["octave", "-q", "--eval", """
    u = reshape(1:12, 3, 4)'; cube = single(permute(reshape(1:12, 2, 3, 2), [3 2 1])); z = 1i; title = 'text';
    run.u = [1 2; 3 4]; list = {[1 2 3], 'a'};
    save_header_format_string('# Created by Octave');
    save -v7 octave-7.mat title z cube run list u; save octave.txt title z cube run list u;
    save octave-matrix.txt u; save -hdf5 octave.h5 title run u"""])

with h5py.File("plain.h5", "w") as file:
    file["run/u"] = counting(4, 3)
    file["run/circle"] = file["run"]
    file["whole"] = counting(2, 2, dtype=">i2")
    file["extended"] = counting(3, dtype="f16")
    file["z"] = counting(2, dtype="c16")
    file["soft"] = h5py.SoftLink("/run/u")
    file["link"] = h5py.ExternalLink("latest.h5", "/lzf")
    file.create_dataset("outside", (4,), "f8", external=[("raw.bin", 0, 32)])
    file.create_dataset("gzip", data=counting(5, 3, dtype="f4"), chunks=(2, 2), compression="gzip", shuffle=True)
    file.create_dataset("huge", (10**6, 10**6), "f8", chunks=(10, 10))
    file.create_dataset("unwritten", (4,), "f8")
with h5py.File("latest.h5", "w", libver="latest") as file:
    file.create_dataset("lzf", data=counting(9, 5), chunks=(8, 4), compression="lzf", fletcher32=True)
    file.create_dataset("summed", data=counting(4), fletcher32=True)
    file.create_dataset("growing", data=counting(5, 3), chunks=(2, 2), maxshape=(5, None))
    file.create_dataset("roomy", data=counting(5, 3), chunks=(2, 2), maxshape=(9, 9))
    file.create_dataset("partial", (4,), "f8", chunks=(2,))[:2] = 1
    file.create_dataset("scaled", data=counting(4), scaleoffset=3)
    file.create_dataset("swollen", (4,), "f8", chunks=(4,), compression="gzip").id.write_direct_chunk(
        (0,), zlib.compress(bytes(100000)))
    file["packed"] = counting(2, dtype="i2")
    file["packed"].attrs["scale_factor"] = 0.1
    file["single"] = counting(2, dtype="f4")
with h5py.File("filled.h5", "w", libver="latest") as file:
    file.create_dataset("usual", (2,), "f4", fillvalue=9.969209968386869e36)[0] = 1
    file.create_dataset("marked", (2,), "f8", fillvalue=-999)[0] = 1
    file["marked"].attrs["_FillValue"] = [-999.0]
with h5py.File("imitated-7.3.mat", "w", userblock_size=512, libver="latest") as file:
    for name, value, kind in [("u", counting(4, 3), "double"), ("run/u", counting(2, 3, 2), "double"),
                              ("title", np.array([[97]], "u2"), "char"), ("#refs#/a", counting(1, 3), "double")]:
        file[name] = value.T
        file[name].attrs["MATLAB_class"] = np.bytes_(kind)
    file["list"] = np.array([[file["#refs#/a"].ref]], h5py.ref_dtype)
with open("imitated-7.3.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")

book = openpyxl.Workbook()
book.active.title = "errors"
for cell, value in dict(B1="title", B2="N", C2="ошибка", B4=10, C4=1e-5 / 3, D4="=C4*2", E4="#DIV/0!").items():
    book.active[cell] = value
book.active.merge_cells("B1:C1")
book.active["XFD5000"].number_format = "0.0"
book.create_sheet("notes").sheet_state = "hidden"
book["notes"]["A1"] = True
book.save("openpyxl.xlsx")
with xlsxwriter.Workbook("shared.xlsx") as book:
    sheet = book.add_worksheet()
    sheet.write_row(0, 0, ["order", 0.07])
    sheet.write_formula(0, 2, "=B1*2", None, 0.14)
with xlsxwriter.Workbook("far.xlsx") as book:
    book.add_worksheet().write("XFD1048576", 1)

np.sin(counting(8)).tofile("raw.bin")
with scipy.io.FortranFile("fortran.bin", "w") as file:
    file.write_record(np.sin(counting(8)))
with open("pickle.bin", "wb") as file:
    pickle.dump(counting(3), file)
